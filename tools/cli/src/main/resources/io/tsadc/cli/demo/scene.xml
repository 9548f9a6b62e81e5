<?xml version="1.0" encoding="UTF-8"?>
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <esf:configuration pid="io.tsadc.Simulator">
    <esf:properties>
      <esf:property name="enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="boards" type="String"><esf:value>ADC24,ADC16</esf:value></esf:property>
      <esf:property name="signals" type="String"><esf:value>
0:0 sine hz=29.5 volts=0.4 offset=1.25 noise=0.02
0:1 sine hz=0.05 volts=0.2 offset=1.5 noise=0.002
1:0 sine hz=50.02 volts=3.25 noise=0.01
1:0 sine hz=150.06 volts=0.1
1:1 sine hz=50.02 volts=1.2 noise=0.02
</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="mains">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="CloudPublisher.target" type="String"><esf:value>(kura.service.pid=tsadc-publisher)</esf:value></esf:property>
      <esf:property name="enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="board" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="channels" type="String"><esf:value>0-1</esf:value></esf:property>
      <esf:property name="range" type="String"><esf:value>55S</esf:value></esf:property>
      <esf:property name="rate.hz" type="Double"><esf:value>4000</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>1024</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>interval</esf:value></esf:property>
      <esf:property name="interval.ms" type="Long"><esf:value>1000</esf:value></esf:property>
      <esf:property name="spectrum" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="waveform" type="String"><esf:value>always</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="pump">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="CloudPublisher.target" type="String"><esf:value>(kura.service.pid=tsadc-publisher)</esf:value></esf:property>
      <esf:property name="enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="board" type="Integer"><esf:value>0</esf:value></esf:property>
      <esf:property name="channels" type="String"><esf:value>0-1</esf:value></esf:property>
      <esf:property name="range" type="String"><esf:value>0VS</esf:value></esf:property>
      <esf:property name="rate.hz" type="Double"><esf:value>2000</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>1024</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>interval</esf:value></esf:property>
      <esf:property name="interval.ms" type="Long"><esf:value>1000</esf:value></esf:property>
      <esf:property name="spectrum" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="waveform" type="String"><esf:value>always</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
