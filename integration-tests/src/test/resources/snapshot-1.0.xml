<?xml version="1.0" encoding="UTF-8"?>
<!-- Every property of version 1.0. Every later version must accept this file, so never change it: add another. -->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <esf:configuration pid="io.tsadc.Hardware">
    <esf:properties>
      <esf:property name="host" type="String"><esf:value>none</esf:value></esf:property>
      <esf:property name="adc16.coding" type="String"><esf:value>offset-binary</esf:value></esf:property>
      <esf:property name="adc24.differential" type="String"><esf:value>full</esf:value></esf:property>
      <esf:property name="adc24.reference.volts" type="Double"><esf:value>2.498</esf:value></esf:property>
      <esf:property name="dac.reference.volts" type="Double"><esf:value>2.502</esf:value></esf:property>
      <esf:property name="device.root" type="String"><esf:value>/nonexistent</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="io.tsadc.Simulator">
    <esf:properties>
      <esf:property name="enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="boards" type="String"><esf:value>ADC24,ADC16,none,ADC16</esf:value></esf:property>
      <esf:property name="signals" type="String"><esf:value>0:0 ramp hz=5 volts=1 offset=1.25
1:0 square hz=20 volts=2
1:2 sine hz=50 volts=2 offset=0 noise=0.001
1:3 dc volts=-1.25
3:din0 pulses hz=10</esf:value></esf:property>
      <esf:property name="faults" type="String"><esf:value>0 clock ppm=10
stall at=3600 for=0.02 every=3600</esf:value></esf:property>
      <esf:property name="timing" type="String"><esf:value>ideal</esf:value></esf:property>
      <esf:property name="switches" type="String"><esf:value>no-jp3</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="io.tsadc.Control">
    <esf:properties>
      <esf:property name="outputs.enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="bus.budget" type="Integer"><esf:value>200000</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="driver">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Driver</esf:value></esf:property>
      <esf:property name="listen.interval.ms" type="Integer"><esf:value>500</esf:value></esf:property>
      <esf:property name="counter.max.hz" type="Integer"><esf:value>50000</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="other-publisher">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>org.eclipse.kura.cloud.publisher.CloudPublisher</esf:value></esf:property>
      <esf:property name="cloud.endpoint.service.pid" type="String"><esf:value>org.eclipse.kura.cloud.CloudService</esf:value></esf:property>
      <esf:property name="appId" type="String"><esf:value>TSADC</esf:value></esf:property>
      <esf:property name="app.topic" type="String"><esf:value>$job/$kind</esf:value></esf:property>
      <esf:property name="qos" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="retain" type="Boolean"><esf:value>false</esf:value></esf:property>
      <esf:property name="message.type" type="String"><esf:value>data</esf:value></esf:property>
      <esf:property name="priority" type="Integer"><esf:value>5</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="everything">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="CloudPublisher.target" type="String"><esf:value>(kura.service.pid=tsadc-publisher)</esf:value></esf:property>
      <esf:property name="board" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="channels" type="String"><esf:value>0,2-3</esf:value></esf:property>
      <esf:property name="range" type="String"><esf:value>55S</esf:value></esf:property>
      <esf:property name="rate.hz" type="Double"><esf:value>2000.0</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>400</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>triggered</esf:value></esf:property>
      <esf:property name="interval.ms" type="Long"><esf:value>2500</esf:value></esf:property>
      <esf:property name="cron" type="String"><esf:value>0 30 6 ? * MON-FRI</esf:value></esf:property>
      <esf:property name="cron.zone" type="String"><esf:value>Europe/Berlin</esf:value></esf:property>
      <esf:property name="trigger.source" type="String"><esf:value>level</esf:value></esf:property>
      <esf:property name="trigger.channel" type="String"><esf:value>gate</esf:value></esf:property>
      <esf:property name="trigger.edge" type="String"><esf:value>falling</esf:value></esf:property>
      <esf:property name="trigger.level" type="Double"><esf:value>0.5</esf:value></esf:property>
      <esf:property name="trigger.hysteresis" type="Double"><esf:value>0.1</esf:value></esf:property>
      <esf:property name="trigger.pre.samples" type="Integer"><esf:value>40</esf:value></esf:property>
      <esf:property name="trigger.holdoff.ms" type="Long"><esf:value>500</esf:value></esf:property>
      <esf:property name="trigger.timeout.ms" type="Long"><esf:value>30000</esf:value></esf:property>
      <esf:property name="channel.table" type="String"><esf:value>channel,name,unit,scale,offset
0,gate,V,1,0
2,current,A,10,0
3,level,m,2,5</esf:value></esf:property>
      <esf:property name="spectrum" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="bands" type="String"><esf:value>mains 30-70
high 200-900</esf:value></esf:property>
      <esf:property name="envelope.band" type="String"><esf:value>300-800</esf:value></esf:property>
      <esf:property name="alarms" type="String"><esf:value>Overload: current.rms above 12 hysteresis 0.5 for 2</esf:value></esf:property>
      <esf:property name="publish.every" type="Integer"><esf:value>2</esf:value></esf:property>
      <esf:property name="publish.on.change" type="String"><esf:value>current.rms 2%</esf:value></esf:property>
      <esf:property name="waveform" type="String"><esf:value>on-alarm</esf:value></esf:property>
      <esf:property name="waveform.piece.bytes" type="Integer"><esf:value>512</esf:value></esf:property>
      <esf:property name="EventPublisher.target" type="String"><esf:value>(kura.service.pid=other-publisher)</esf:value></esf:property>
      <esf:property name="WaveformPublisher.target" type="String"><esf:value>(kura.service.pid=other-publisher)</esf:value></esf:property>
      <esf:property name="json.body" type="Boolean"><esf:value>false</esf:value></esf:property>
      <esf:property name="queue.bytes" type="Integer"><esf:value>262144</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- As the web console saves optional fields that were left empty. -->
  <esf:configuration pid="blanks">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>cron</esf:value></esf:property>
      <esf:property name="cron" type="String"><esf:value>* * * * * ?</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>100</esf:value></esf:property>
      <esf:property name="trigger.channel" type="String"><esf:value></esf:value></esf:property>
      <esf:property name="channel.table" type="String"><esf:value></esf:value></esf:property>
      <esf:property name="bands" type="String"><esf:value></esf:value></esf:property>
      <esf:property name="envelope.band" type="String"><esf:value></esf:value></esf:property>
      <esf:property name="alarms" type="String"><esf:value></esf:value></esf:property>
      <esf:property name="publish.on.change" type="String"><esf:value></esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
