<?xml version="1.0" encoding="UTF-8"?>
<!-- Watches a motor: vibration velocity, orders and a bearing. See docs/guides/motor.md.
     The job uses the three publishers of production.xml. After first-try.xml it sends everything through
     tsadc-publisher. Signals to try it on are in simulated/motor.xml. -->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <esf:configuration pid="motor">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="EventPublisher.target" type="String"><esf:value>(kura.service.pid=tsadc-events)</esf:value></esf:property>
      <esf:property name="StatusPublisher.target" type="String"><esf:value>(kura.service.pid=tsadc-events)</esf:value></esf:property>
      <esf:property name="WaveformPublisher.target" type="String"><esf:value>(kura.service.pid=tsadc-waveforms)</esf:value></esf:property>
      <esf:property name="board" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="channels" type="String"><esf:value>0</esf:value></esf:property>
      <esf:property name="range" type="String"><esf:value>55S</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>continuous</esf:value></esf:property>
      <esf:property name="rate.hz" type="Double"><esf:value>10000.0</esf:value></esf:property>
      <esf:property name="scan.hz" type="Double"><esf:value>40000.0</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>20000</esf:value></esf:property>
      <esf:property name="channel.table" type="String"><esf:value>channel,name,unit,scale
0,vibration,g,10</esf:value></esf:property>
      <esf:property name="measurements" type="String"><esf:value>motor velocity channel=vibration
turns orders channel=vibration speed=1460 at=1,2
bearing bearing channel=vibration speed=1460 outer=3.585 inner=5.415</esf:value></esf:property>
      <esf:property name="alarms" type="String"><esf:value>Zone C: motor.rms above 2.8 hysteresis 0.2 for 3
Outer race: bearing.outer.score above 3.5 hysteresis 0.5 for 3
Inner race: bearing.inner.score above 3.5 hysteresis 0.5 for 3
No reading: motor.valid below 1 for 3</esf:value></esf:property>
      <esf:property name="waveform" type="String"><esf:value>on-alarm</esf:value></esf:property>
      <esf:property name="record" type="Boolean"><esf:value>true</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
