<?xml version="1.0" encoding="UTF-8"?>
<!-- Watches a motor: vibration velocity, speed, orders and a bearing. See docs/guides/motor.md.
     The job sends through tsadc-publisher, which first-try.xml and production.xml create. -->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <esf:configuration pid="motor">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="board" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="channels" type="String"><esf:value>0-1</esf:value></esf:property>
      <esf:property name="range" type="String"><esf:value>55S</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>continuous</esf:value></esf:property>
      <esf:property name="rate.hz" type="Double"><esf:value>10000.0</esf:value></esf:property>
      <esf:property name="scan.hz" type="Double"><esf:value>40000.0</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>20000</esf:value></esf:property>
      <esf:property name="channel.table" type="String"><esf:value>channel,name,unit,scale
0,vibration,g,10
1,tacho,V,1</esf:value></esf:property>
      <esf:property name="measurements" type="String"><esf:value>motor velocity channel=vibration machine=2-rigid
shaft speed channel=tacho
turns orders channel=vibration speed=shaft at=1,2
bearing bearing channel=vibration speed=shaft band=2000-4000 outer=3.585 inner=5.415</esf:value></esf:property>
      <esf:property name="alarms" type="String"><esf:value>Zone C: motor.rms above 2.8 hysteresis 0.2 for 3
Outer race: bearing.outer above 0.1 hysteresis 0.02 for 2
Inner race: bearing.inner above 0.1 hysteresis 0.02 for 2
No reading: motor.valid below 1 for 3</esf:value></esf:property>
      <esf:property name="waveform" type="String"><esf:value>on-alarm</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Signals to try it on. Delete this part for a gateway with real boards, since it turns the simulator on. -->
  <esf:configuration pid="io.tsadc.Simulator">
    <esf:properties>
      <esf:property name="enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="boards" type="String"><esf:value>ADC24,ADC16</esf:value></esf:property>
      <esf:property name="signals" type="String"><esf:value># 100 mV/g on a motor at 1480 r/min: unbalance, a little misalignment, and noise
1:0 sine hz=24.667 volts=0.0042 noise=0.001
1:0 sine hz=49.334 volts=0.003
# A flaw in the outer race, for 10 s in every 30
1:0 impacts hz=88.43 ring=3000 decay=0.001 volts=0.2 at=8 for=10 every=30
# The tachometer
1:1 square hz=24.667 volts=1.5 offset=2</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
