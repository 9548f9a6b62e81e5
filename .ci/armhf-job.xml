<?xml version="1.0" encoding="UTF-8"?>
<!-- For test-armhf: a stream from the FIFO model. In this range a code is 2.5 / 4096 V, so the scale gives codes. -->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0">
  <esf:configuration pid="io.tsadc.Hardware">
    <esf:properties>
      <esf:property name="host" type="String"><esf:value>7250v3</esf:value></esf:property>
      <esf:property name="device.root" type="String"><esf:value>DEVICE_ROOT</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
  <esf:configuration pid="pattern">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="board" type="Integer"><esf:value>0</esf:value></esf:property>
      <esf:property name="channels" type="String"><esf:value>4</esf:value></esf:property>
      <esf:property name="range" type="String"><esf:value>0VS</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>continuous</esf:value></esf:property>
      <esf:property name="rate.hz" type="Double"><esf:value>1280.0</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>2048</esf:value></esf:property>
      <esf:property name="spectrum" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="channel.table" type="String"><esf:value>channel,name,unit,scale,offset
4,ramp,codes,1638.4,0</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
