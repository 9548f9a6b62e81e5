<?xml version="1.0" encoding="UTF-8"?>
<!-- Meters a three-phase feeder: power, energy, dips and swells. See docs/guides/feeder.md.
     The job sends through tsadc-publisher, which first-try.xml and production.xml create. -->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <esf:configuration pid="feeder">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="board" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="channels" type="String"><esf:value>0-5</esf:value></esf:property>
      <esf:property name="range" type="String"><esf:value>55S</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>continuous</esf:value></esf:property>
      <esf:property name="rate.hz" type="Double"><esf:value>5000.0</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>10000</esf:value></esf:property>
      <esf:property name="channel.table" type="String"><esf:value>channel,name,unit,scale
0,u1,V,100
1,i1,A,40
2,u2,V,100
3,i2,A,40
4,u3,V,100
5,i3,A,40</esf:value></esf:property>
      <esf:property name="measurements" type="String"><esf:value>feeder power voltage=u1,u2,u3 current=i1,i2,i3 hz=50 nominal=230</esf:value></esf:property>
      <esf:property name="alarms" type="String"><esf:value>Overload: feeder.va above 40000 hysteresis 2000 for 5
Unbalance: feeder.unbalance.percent above 2 hysteresis 0.3 for 5
No reading: feeder.valid below 1 for 2</esf:value></esf:property>
      <esf:property name="waveform" type="String"><esf:value>on-alarm</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Signals to try it on. Delete this part for a gateway with real boards, since it turns the simulator on. -->
  <esf:configuration pid="io.tsadc.Simulator">
    <esf:properties>
      <esf:property name="enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="boards" type="String"><esf:value>ADC24,ADC16</esf:value></esf:property>
      <esf:property name="signals" type="String"><esf:value># 230 V and about 40 A on each phase, with a fifth harmonic
1:0 sine hz=50.02 volts=3.253 noise=0.002
1:0 sine hz=250.1 volts=0.065
1:1 sine hz=50.02 volts=1.414 phase=-25 noise=0.002
1:2 sine hz=50.02 volts=3.23 phase=-120 noise=0.002
1:2 sine hz=250.1 volts=0.065 phase=120
1:3 sine hz=50.02 volts=1.35 phase=-145 noise=0.002
1:4 sine hz=50.02 volts=3.27 phase=120 noise=0.002
1:4 sine hz=250.1 volts=0.065 phase=-120
1:5 sine hz=50.02 volts=1.48 phase=95 noise=0.002
# The second phase dips to 60 % for 80 ms, every 30 s
1:2 sine hz=50.02 volts=1.292 phase=60 at=9 for=0.08 every=30</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
