<?xml version="1.0" encoding="UTF-8"?>
<!-- The properties, keys and forms of text that version 1.2 added. Every later version must accept this file, so never
     change it: add another. -->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <esf:configuration pid="io.tsadc.Control">
    <esf:properties>
      <esf:property name="records.bytes" type="Long"><esf:value>16777216</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="io.tsadc.Simulator">
    <esf:properties>
      <esf:property name="enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="signals" type="String"><esf:value>1:0 sine hz=50 volts=3.253
1:1 sine hz=50 volts=1.414 offset=0.2
1:2 impacts hz=90 ring=700 decay=0.002 volts=0.5 jitter=0.01 noise=0.01
1:3 sine hz=50 volts=3.253 phase=-120
1:4 dc volts=2.4</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="wired">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="board" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="channels" type="String"><esf:value>0-4</esf:value></esf:property>
      <esf:property name="range" type="String"><esf:value>55S</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>continuous</esf:value></esf:property>
      <esf:property name="rate.hz" type="Double"><esf:value>2500.0</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>2500</esf:value></esf:property>
      <esf:property name="record" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="record.before.ms" type="Long"><esf:value>100</esf:value></esf:property>
      <esf:property name="record.after.ms" type="Long"><esf:value>200</esf:value></esf:property>
      <esf:property name="channel.table" type="String"><esf:value>channel,name,unit,scale
0,u,V,100
1,i,A,10
2,housing,g,1
3,u23,V,100</esf:value></esf:property>
      <esf:property name="measurements" type="String"><esf:value>wires power wiring=delta voltage=u,u23 nominal=230 V
legs power wiring=split coupling=ac voltage=u current=i dip.percent=85% nominal=230
motor velocity channel=housing zones=1.4; 2.8; 4.5
races bearing channel=housing speed=1500rpm outer=3.6 inner=5.4
level loop channel=4 ohms=200R low=0 high=2 unit=m
tank curve channel=level points=0:0,1:400,2:1000 unit=l</esf:value></esf:property>
      <esf:property name="alarms" type="String"><esf:value>Running: motor.zone &gt;= A
Broken: level.valid = 0</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
