<?xml version="1.0" encoding="UTF-8"?>
<!-- One job on a simulated board that publishes Sparkplug B. It needs Kura 5.5 or later with its Sparkplug add-on.
     Install the package first, then import this file: see docs/consumers.md. -->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <!-- The Sparkplug connection. Put your own broker, group and node here. -->
  <esf:configuration pid="org.eclipse.kura.cloudconnection.sparkplug.mqtt.transport.SparkplugDataTransport">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>org.eclipse.kura.cloudconnection.sparkplug.mqtt.transport.SparkplugDataTransport</esf:value></esf:property>
      <esf:property name="server.uris" type="String"><esf:value>tcp://127.0.0.1:1883</esf:value></esf:property>
      <esf:property name="group.id" type="String"><esf:value>tsadc</esf:value></esf:property>
      <esf:property name="node.id" type="String"><esf:value>gateway</esf:value></esf:property>
      <esf:property name="client.id" type="String"><esf:value>tsadc-sparkplug</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="org.eclipse.kura.cloudconnection.sparkplug.mqtt.data.SparkplugDataService">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>org.eclipse.kura.data.DataService</esf:value></esf:property>
      <esf:property name="DataTransportService.target" type="String"><esf:value>(kura.service.pid=org.eclipse.kura.cloudconnection.sparkplug.mqtt.transport.SparkplugDataTransport)</esf:value></esf:property>
      <esf:property name="connect.auto-on-startup" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="connect.retry-interval" type="Integer"><esf:value>10</esf:value></esf:property>
      <esf:property name="rate.limit.average" type="Integer"><esf:value>20</esf:value></esf:property>
      <esf:property name="rate.limit.time.unit" type="String"><esf:value>SECONDS</esf:value></esf:property>
      <esf:property name="rate.limit.burst.size" type="Integer"><esf:value>100</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="org.eclipse.kura.cloudconnection.sparkplug.mqtt.endpoint.SparkplugCloudEndpoint">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>org.eclipse.kura.cloudconnection.sparkplug.mqtt.endpoint.SparkplugCloudEndpoint</esf:value></esf:property>
      <esf:property name="DataService.target" type="String"><esf:value>(kura.service.pid=org.eclipse.kura.cloudconnection.sparkplug.mqtt.data.SparkplugDataService)</esf:value></esf:property>
      <esf:property name="DataTransportService.target" type="String"><esf:value>(kura.service.pid=org.eclipse.kura.cloudconnection.sparkplug.mqtt.transport.SparkplugDataTransport)</esf:value></esf:property>
      <esf:property name="kura.cloud.connection.factory.pid" type="String"><esf:value>org.eclipse.kura.cloudconnection.sparkplug.mqtt.factory.SparkplugCloudConnectionFactory</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Kura sends a new birth whenever a device's metrics have other names than in its last message.
       So each job needs a device for each kind of message. -->
  <esf:configuration pid="sparkplug-supply">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>org.eclipse.kura.cloudconnection.sparkplug.mqtt.device.SparkplugDevice</esf:value></esf:property>
      <esf:property name="cloud.endpoint.service.pid" type="String"><esf:value>org.eclipse.kura.cloudconnection.sparkplug.mqtt.endpoint.SparkplugCloudEndpoint</esf:value></esf:property>
      <esf:property name="device.id" type="String"><esf:value>supply</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="sparkplug-supply-status">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>org.eclipse.kura.cloudconnection.sparkplug.mqtt.device.SparkplugDevice</esf:value></esf:property>
      <esf:property name="cloud.endpoint.service.pid" type="String"><esf:value>org.eclipse.kura.cloudconnection.sparkplug.mqtt.endpoint.SparkplugCloudEndpoint</esf:value></esf:property>
      <esf:property name="device.id" type="String"><esf:value>supply-status</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="sparkplug-supply-events">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>org.eclipse.kura.cloudconnection.sparkplug.mqtt.device.SparkplugDevice</esf:value></esf:property>
      <esf:property name="cloud.endpoint.service.pid" type="String"><esf:value>org.eclipse.kura.cloudconnection.sparkplug.mqtt.endpoint.SparkplugCloudEndpoint</esf:value></esf:property>
      <esf:property name="device.id" type="String"><esf:value>supply-events</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="sparkplug-supply-waveforms">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>org.eclipse.kura.cloudconnection.sparkplug.mqtt.device.SparkplugDevice</esf:value></esf:property>
      <esf:property name="cloud.endpoint.service.pid" type="String"><esf:value>org.eclipse.kura.cloudconnection.sparkplug.mqtt.endpoint.SparkplugCloudEndpoint</esf:value></esf:property>
      <esf:property name="device.id" type="String"><esf:value>supply-waveforms</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="io.tsadc.Simulator">
    <esf:properties>
      <esf:property name="enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="boards" type="String"><esf:value>ADC24,ADC16</esf:value></esf:property>
      <esf:property name="signals" type="String"><esf:value>1:0 sine hz=50 volts=3.25 noise=0.01</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="supply">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="CloudPublisher.target" type="String"><esf:value>(kura.service.pid=sparkplug-supply)</esf:value></esf:property>
      <esf:property name="StatusPublisher.target" type="String"><esf:value>(kura.service.pid=sparkplug-supply-status)</esf:value></esf:property>
      <esf:property name="EventPublisher.target" type="String"><esf:value>(kura.service.pid=sparkplug-supply-events)</esf:value></esf:property>
      <esf:property name="WaveformPublisher.target" type="String"><esf:value>(kura.service.pid=sparkplug-supply-waveforms)</esf:value></esf:property>
      <esf:property name="board" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="channels" type="String"><esf:value>0</esf:value></esf:property>
      <esf:property name="range" type="String"><esf:value>55S</esf:value></esf:property>
      <esf:property name="rate.hz" type="Double"><esf:value>4000.0</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>800</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>interval</esf:value></esf:property>
      <esf:property name="interval.ms" type="Long"><esf:value>5000</esf:value></esf:property>
      <esf:property name="channel.table" type="String"><esf:value>channel,name,unit,scale,offset
0,voltage,V,100,0</esf:value></esf:property>
      <esf:property name="alarms" type="String"><esf:value>Low voltage: voltage.rms below 207 hysteresis 4</esf:value></esf:property>
      <esf:property name="waveform" type="String"><esf:value>always</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
