<?xml version="1.0" encoding="UTF-8"?>
<!-- A Wire graph that holds the output of the ADC16 in slot 1 high while the job of motor.xml has an alarm.
     It REPLACES the gateway's Wire graph, and needs outputs.enabled in io.tsadc.Control.
     This is no safety function: see docs/driver.md. -->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <esf:configuration pid="tsadc-driver">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Driver</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="tsadc-alarm">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>org.eclipse.kura.wire.WireAsset</esf:value></esf:property>
      <esf:property name="driver.pid" type="String"><esf:value>tsadc-driver</esf:value></esf:property>
      <esf:property name="asset.desc" type="String"><esf:value>Whether the job has an alarm</esf:value></esf:property>
      <esf:property name="alarm#+name" type="String"><esf:value>alarm</esf:value></esf:property>
      <esf:property name="alarm#+type" type="String"><esf:value>READ</esf:value></esf:property>
      <esf:property name="alarm#+value.type" type="String"><esf:value>BOOLEAN</esf:value></esf:property>
      <esf:property name="alarm#+enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="alarm#+listen" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="alarm#signal" type="String"><esf:value>value</esf:value></esf:property>
      <esf:property name="alarm#job" type="String"><esf:value>motor</esf:value></esf:property>
      <esf:property name="alarm#metric" type="String"><esf:value>alarms.active</esf:value></esf:property>
      <esf:property name="emit.errors" type="Boolean"><esf:value>true</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- A wire writes the channel that has the same name and the same value type. -->
  <esf:configuration pid="tsadc-relay">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>org.eclipse.kura.wire.WireAsset</esf:value></esf:property>
      <esf:property name="driver.pid" type="String"><esf:value>tsadc-driver</esf:value></esf:property>
      <esf:property name="asset.desc" type="String"><esf:value>The output of the ADC16 in slot 1</esf:value></esf:property>
      <esf:property name="alarm#+name" type="String"><esf:value>alarm</esf:value></esf:property>
      <esf:property name="alarm#+type" type="String"><esf:value>WRITE</esf:value></esf:property>
      <esf:property name="alarm#+value.type" type="String"><esf:value>BOOLEAN</esf:value></esf:property>
      <esf:property name="alarm#+enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="alarm#+listen" type="Boolean"><esf:value>false</esf:value></esf:property>
      <esf:property name="alarm#signal" type="String"><esf:value>output</esf:value></esf:property>
      <esf:property name="alarm#board" type="Integer"><esf:value>1</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="org.eclipse.kura.wire.graph.WireGraphService">
    <esf:properties>
      <esf:property name="WireGraph" type="String"><esf:value>{"components":[
{"pid":"tsadc-alarm","inputPortCount":1,"outputPortCount":1,"renderingProperties":{"position":{"x":-200,"y":0}}},
{"pid":"tsadc-relay","inputPortCount":1,"outputPortCount":1,"renderingProperties":{"position":{"x":100,"y":0}}}],
"wires":[{"emitter":"tsadc-alarm","emitterPort":0,"receiver":"tsadc-relay","receiverPort":0}]}</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
