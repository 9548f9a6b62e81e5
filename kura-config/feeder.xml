<?xml version="1.0" encoding="UTF-8"?>
<!-- Meters a three-phase feeder: power, energy, dips and swells. See docs/guides/feeder.md.
     The job uses the three publishers of production.xml. After first-try.xml it sends everything through
     tsadc-publisher. Signals to try it on are in simulated/feeder.xml. -->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <esf:configuration pid="feeder">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="EventPublisher.target" type="String"><esf:value>(kura.service.pid=tsadc-events)</esf:value></esf:property>
      <esf:property name="StatusPublisher.target" type="String"><esf:value>(kura.service.pid=tsadc-events)</esf:value></esf:property>
      <esf:property name="WaveformPublisher.target" type="String"><esf:value>(kura.service.pid=tsadc-waveforms)</esf:value></esf:property>
      <esf:property name="board" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="channels" type="String"><esf:value>0-5</esf:value></esf:property>
      <esf:property name="range" type="String"><esf:value>55S</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>continuous</esf:value></esf:property>
      <esf:property name="rate.hz" type="Double"><esf:value>5000.0</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>150000</esf:value></esf:property>
      <esf:property name="channel.table" type="String"><esf:value>channel,name,unit,scale
0,u1,V,100
1,i1,A,40
2,u2,V,100
3,i2,A,40
4,u3,V,100
5,i3,A,40</esf:value></esf:property>
      <esf:property name="measurements" type="String"><esf:value>feeder power voltage=u1,u2,u3 current=i1,i2,i3 coupling=ac hz=50 nominal=230</esf:value></esf:property>
      <esf:property name="alarms" type="String"><esf:value>Overload: feeder.va above 40000 hysteresis 2000
Unbalance: feeder.unbalance.percent above 2 hysteresis 0.3
No reading: feeder.valid below 1</esf:value></esf:property>
      <esf:property name="record" type="Boolean"><esf:value>true</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
