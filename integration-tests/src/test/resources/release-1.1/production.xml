<?xml version="1.0" encoding="UTF-8"?>
<!-- Publishers and a message store for unattended use. It sets no host and leaves the broker's settings alone.
     Install the package first, then import this file: see docs/deployment.md. -->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <esf:configuration pid="io.tsadc.Simulator">
    <esf:properties>
      <esf:property name="enabled" type="Boolean"><esf:value>false</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Kura's own store is in memory, and is lost at a restart. -->
  <esf:configuration pid="tsadc-store">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>org.eclipse.kura.core.db.H2DbService</esf:value></esf:property>
      <esf:property name="db.connector.url" type="String"><esf:value>jdbc:h2:file:/opt/eclipse/kura/data/tsadc-store</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- These hold for all users of the default cloud connection. Sent messages count until they are purged.
       Without a congestion time-out, Kura 5.6 can stop sending for good. -->
  <esf:configuration pid="org.eclipse.kura.data.DataService">
    <esf:properties>
      <esf:property name="store.db.service.pid" type="String"><esf:value>tsadc-store</esf:value></esf:property>
      <esf:property name="store.capacity" type="Integer"><esf:value>20000</esf:value></esf:property>
      <esf:property name="store.housekeeper-interval" type="Integer"><esf:value>60</esf:value></esf:property>
      <esf:property name="store.purge-age" type="Integer"><esf:value>60</esf:value></esf:property>
      <esf:property name="in-flight-messages.congestion-timeout" type="Integer"><esf:value>60</esf:value></esf:property>
      <esf:property name="enable.rate.limit" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="rate.limit.average" type="Integer"><esf:value>20</esf:value></esf:property>
      <esf:property name="rate.limit.time.unit" type="String"><esf:value>SECONDS</esf:value></esf:property>
      <esf:property name="rate.limit.burst.size" type="Integer"><esf:value>100</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- A lower priority leaves first, and below 5 there is no rate limit. -->
  <esf:configuration pid="tsadc-events">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>org.eclipse.kura.cloud.publisher.CloudPublisher</esf:value></esf:property>
      <esf:property name="cloud.endpoint.service.pid" type="String"><esf:value>org.eclipse.kura.cloud.CloudService</esf:value></esf:property>
      <esf:property name="appId" type="String"><esf:value>TSADC</esf:value></esf:property>
      <esf:property name="app.topic" type="String"><esf:value>$job/$kind</esf:value></esf:property>
      <esf:property name="qos" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="retain" type="Boolean"><esf:value>false</esf:value></esf:property>
      <esf:property name="message.type" type="String"><esf:value>data</esf:value></esf:property>
      <esf:property name="priority" type="Integer"><esf:value>4</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="tsadc-publisher">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>org.eclipse.kura.cloud.publisher.CloudPublisher</esf:value></esf:property>
      <esf:property name="cloud.endpoint.service.pid" type="String"><esf:value>org.eclipse.kura.cloud.CloudService</esf:value></esf:property>
      <esf:property name="appId" type="String"><esf:value>TSADC</esf:value></esf:property>
      <esf:property name="app.topic" type="String"><esf:value>$job/$kind</esf:value></esf:property>
      <esf:property name="qos" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="retain" type="Boolean"><esf:value>false</esf:value></esf:property>
      <esf:property name="message.type" type="String"><esf:value>data</esf:value></esf:property>
      <esf:property name="priority" type="Integer"><esf:value>7</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="tsadc-waveforms">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>org.eclipse.kura.cloud.publisher.CloudPublisher</esf:value></esf:property>
      <esf:property name="cloud.endpoint.service.pid" type="String"><esf:value>org.eclipse.kura.cloud.CloudService</esf:value></esf:property>
      <esf:property name="appId" type="String"><esf:value>TSADC</esf:value></esf:property>
      <esf:property name="app.topic" type="String"><esf:value>$job/$kind</esf:value></esf:property>
      <esf:property name="qos" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="retain" type="Boolean"><esf:value>false</esf:value></esf:property>
      <esf:property name="message.type" type="String"><esf:value>data</esf:value></esf:property>
      <esf:property name="priority" type="Integer"><esf:value>8</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- A disabled job, as a pattern for your own. -->
  <esf:configuration pid="example">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="enabled" type="Boolean"><esf:value>false</esf:value></esf:property>
      <esf:property name="CloudPublisher.target" type="String"><esf:value>(kura.service.pid=tsadc-publisher)</esf:value></esf:property>
      <esf:property name="EventPublisher.target" type="String"><esf:value>(kura.service.pid=tsadc-events)</esf:value></esf:property>
      <esf:property name="StatusPublisher.target" type="String"><esf:value>(kura.service.pid=tsadc-events)</esf:value></esf:property>
      <esf:property name="WaveformPublisher.target" type="String"><esf:value>(kura.service.pid=tsadc-waveforms)</esf:value></esf:property>
      <esf:property name="board" type="Integer"><esf:value>0</esf:value></esf:property>
      <esf:property name="channels" type="String"><esf:value>0-3</esf:value></esf:property>
      <esf:property name="rate.hz" type="Double"><esf:value>4000.0</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>4096</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>interval</esf:value></esf:property>
      <esf:property name="interval.ms" type="Long"><esf:value>10000</esf:value></esf:property>
      <esf:property name="spectrum" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="alarms" type="String"><esf:value>Clipping: ch0.clipped &gt;= 1</esf:value></esf:property>
      <esf:property name="waveform" type="String"><esf:value>on-alarm</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
