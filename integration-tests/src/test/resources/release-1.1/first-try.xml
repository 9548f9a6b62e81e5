<?xml version="1.0" encoding="UTF-8"?>
<!-- A feeder and a pump on simulated boards, within the message rate and the store that Kura ships with.
     Install the package first, then import this file: see docs/deployment.md. -->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <!-- QoS 0, because Kura can lose the quick acknowledgements of a nearby broker and then stops sending.
       Priority 4, because Kura holds priorities from 5 up to one message a second. -->
  <esf:configuration pid="tsadc-publisher">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>org.eclipse.kura.cloud.publisher.CloudPublisher</esf:value></esf:property>
      <esf:property name="cloud.endpoint.service.pid" type="String"><esf:value>org.eclipse.kura.cloud.CloudService</esf:value></esf:property>
      <esf:property name="appId" type="String"><esf:value>TSADC</esf:value></esf:property>
      <esf:property name="app.topic" type="String"><esf:value>$job/$kind</esf:value></esf:property>
      <esf:property name="qos" type="Integer"><esf:value>0</esf:value></esf:property>
      <esf:property name="retain" type="Boolean"><esf:value>false</esf:value></esf:property>
      <esf:property name="message.type" type="String"><esf:value>data</esf:value></esf:property>
      <esf:property name="priority" type="Integer"><esf:value>4</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="io.tsadc.Simulator">
    <esf:properties>
      <esf:property name="enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="boards" type="String"><esf:value>ADC24,ADC16</esf:value></esf:property>
      <esf:property name="signals" type="String"><esf:value>0:0 sine hz=29.5 volts=0.028 offset=1.25 noise=0.004
0:1 sine hz=0.01 volts=0.2 offset=1.5 noise=0.002
1:0 sine hz=50.02 volts=3.25 noise=0.01
1:0 sine hz=150.06 volts=0.1
1:1 dac number=0
1:2 sine hz=50.02 volts=1.2 phase=-25 noise=0.01
1:din0 level high=true
1:din1 pulses hz=1000</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="try-mains">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="board" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="channels" type="String"><esf:value>0,2</esf:value></esf:property>
      <esf:property name="range" type="String"><esf:value>55S</esf:value></esf:property>
      <esf:property name="rate.hz" type="Double"><esf:value>4000.0</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>800</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>interval</esf:value></esf:property>
      <esf:property name="interval.ms" type="Long"><esf:value>5000</esf:value></esf:property>
      <esf:property name="channel.table" type="String"><esf:value>channel,name,unit,scale,offset
0,mains,V,100,0
2,current,A,10,0</esf:value></esf:property>
      <esf:property name="measurements" type="String"><esf:value>feeder power voltage=mains current=current nominal=230</esf:value></esf:property>
      <esf:property name="spectrum" type="Boolean"><esf:value>true</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="try-pump">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="board" type="Integer"><esf:value>0</esf:value></esf:property>
      <esf:property name="channels" type="String"><esf:value>0-1</esf:value></esf:property>
      <esf:property name="range" type="String"><esf:value>0VS</esf:value></esf:property>
      <esf:property name="rate.hz" type="Double"><esf:value>2500.0</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>2048</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>interval</esf:value></esf:property>
      <esf:property name="interval.ms" type="Long"><esf:value>5000</esf:value></esf:property>
      <esf:property name="channel.table" type="String"><esf:value>channel,name,unit,scale,offset
0,vibration,g,2,-2.5
1,pressure,bar,4,0</esf:value></esf:property>
      <esf:property name="measurements" type="String"><esf:value>motor velocity channel=vibration machine=2-rigid</esf:value></esf:property>
      <esf:property name="spectrum" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="alarms" type="String"><esf:value>Low pressure: pressure.mean below 5.4 hysteresis 0.1
Zone C: motor.rms above 2.8 hysteresis 0.2</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
