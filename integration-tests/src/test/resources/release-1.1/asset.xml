<?xml version="1.0" encoding="UTF-8"?>
<!-- The driver, and an Asset on an ADC16 in slot 1. Writing needs outputs.enabled in io.tsadc.Control.
     Install the package first, then import this file: see docs/deployment.md. -->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <esf:configuration pid="tsadc-driver">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Driver</esf:value></esf:property>
      <esf:property name="listen.interval.ms" type="Integer"><esf:value>1000</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="tsadc-asset">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>org.eclipse.kura.wire.WireAsset</esf:value></esf:property>
      <esf:property name="driver.pid" type="String"><esf:value>tsadc-driver</esf:value></esf:property>
      <esf:property name="asset.desc" type="String"><esf:value>The ADC16 in slot 1</esf:value></esf:property>
      <esf:property name="voltage#+name" type="String"><esf:value>voltage</esf:value></esf:property>
      <esf:property name="voltage#+type" type="String"><esf:value>READ</esf:value></esf:property>
      <esf:property name="voltage#+value.type" type="String"><esf:value>DOUBLE</esf:value></esf:property>
      <esf:property name="voltage#+enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="voltage#board" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="voltage#signal" type="String"><esf:value>volts</esf:value></esf:property>
      <esf:property name="voltage#number" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="voltage#range" type="String"><esf:value>55S</esf:value></esf:property>
      <esf:property name="contact#+name" type="String"><esf:value>contact</esf:value></esf:property>
      <esf:property name="contact#+type" type="String"><esf:value>READ</esf:value></esf:property>
      <esf:property name="contact#+value.type" type="String"><esf:value>BOOLEAN</esf:value></esf:property>
      <esf:property name="contact#+enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="contact#board" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="contact#signal" type="String"><esf:value>input</esf:value></esf:property>
      <esf:property name="contact#number" type="Integer"><esf:value>0</esf:value></esf:property>
      <esf:property name="contact#range" type="String"><esf:value>default</esf:value></esf:property>
      <esf:property name="pulses#+name" type="String"><esf:value>pulses</esf:value></esf:property>
      <esf:property name="pulses#+type" type="String"><esf:value>READ</esf:value></esf:property>
      <esf:property name="pulses#+value.type" type="String"><esf:value>LONG</esf:value></esf:property>
      <esf:property name="pulses#+enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="pulses#board" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="pulses#signal" type="String"><esf:value>counter-total</esf:value></esf:property>
      <esf:property name="pulses#number" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="pulses#range" type="String"><esf:value>default</esf:value></esf:property>
      <esf:property name="relay#+name" type="String"><esf:value>relay</esf:value></esf:property>
      <esf:property name="relay#+type" type="String"><esf:value>READ_WRITE</esf:value></esf:property>
      <esf:property name="relay#+value.type" type="String"><esf:value>BOOLEAN</esf:value></esf:property>
      <esf:property name="relay#+enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="relay#board" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="relay#signal" type="String"><esf:value>output</esf:value></esf:property>
      <esf:property name="relay#number" type="Integer"><esf:value>0</esf:value></esf:property>
      <esf:property name="relay#range" type="String"><esf:value>default</esf:value></esf:property>
      <esf:property name="setpoint#+name" type="String"><esf:value>setpoint</esf:value></esf:property>
      <esf:property name="setpoint#+type" type="String"><esf:value>WRITE</esf:value></esf:property>
      <esf:property name="setpoint#+value.type" type="String"><esf:value>DOUBLE</esf:value></esf:property>
      <esf:property name="setpoint#+enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="setpoint#board" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="setpoint#signal" type="String"><esf:value>dac-volts</esf:value></esf:property>
      <esf:property name="setpoint#number" type="Integer"><esf:value>0</esf:value></esf:property>
      <esf:property name="setpoint#range" type="String"><esf:value>0VU</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
