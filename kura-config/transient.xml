<?xml version="1.0" encoding="UTF-8"?>
<!-- Catches each surge of a current, with the samples before it. See docs/guides/transient.md.
     The job uses the three publishers of production.xml. After first-try.xml it sends everything through
     tsadc-publisher. Signals to try it on are in simulated/transient.xml. -->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <esf:configuration pid="transient">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="EventPublisher.target" type="String"><esf:value>(kura.service.pid=tsadc-events)</esf:value></esf:property>
      <esf:property name="StatusPublisher.target" type="String"><esf:value>(kura.service.pid=tsadc-events)</esf:value></esf:property>
      <esf:property name="WaveformPublisher.target" type="String"><esf:value>(kura.service.pid=tsadc-waveforms)</esf:value></esf:property>
      <esf:property name="board" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="channels" type="String"><esf:value>0</esf:value></esf:property>
      <esf:property name="range" type="String"><esf:value>1010S</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>triggered</esf:value></esf:property>
      <esf:property name="rate.hz" type="Double"><esf:value>50000.0</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>5000</esf:value></esf:property>
      <esf:property name="channel.table" type="String"><esf:value>channel,name,unit,scale
0,current,A,20</esf:value></esf:property>
      <esf:property name="trigger.channel" type="String"><esf:value>current</esf:value></esf:property>
      <esf:property name="trigger.edge" type="String"><esf:value>rising</esf:value></esf:property>
      <esf:property name="trigger.level" type="Double"><esf:value>30.0</esf:value></esf:property>
      <esf:property name="trigger.hysteresis" type="Double"><esf:value>5.0</esf:value></esf:property>
      <esf:property name="trigger.pre.samples" type="Integer"><esf:value>1000</esf:value></esf:property>
      <esf:property name="trigger.holdoff.ms" type="Long"><esf:value>3000</esf:value></esf:property>
      <esf:property name="alarms" type="String"><esf:value>Surge: current.max above 80
Out of range: current.clipped above 0</esf:value></esf:property>
      <esf:property name="waveform" type="String"><esf:value>always</esf:value></esf:property>
      <esf:property name="record" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="record.before.ms" type="Long"><esf:value>100</esf:value></esf:property>
      <esf:property name="record.after.ms" type="Long"><esf:value>200</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
