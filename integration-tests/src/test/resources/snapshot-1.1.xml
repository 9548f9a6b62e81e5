<?xml version="1.0" encoding="UTF-8"?>
<!-- The properties that version 1.1 added, with every kind of measurement and every key. Every later version must
     accept this file, so never change it: add another. -->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <esf:configuration pid="io.tsadc.Hardware">
    <esf:properties>
      <esf:property name="adc16.pair.us" type="Double"><esf:value>9.5</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="io.tsadc.Simulator">
    <esf:properties>
      <esf:property name="enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="signals" type="String"><esf:value>1:0 sine hz=50 volts=3.253
1:1 sine hz=50 volts=1.414 phase=2
1:2 impacts hz=90 ring=700 decay=0.002 volts=0.5
1:3 square hz=50 volts=2
1:4 dc volts=2.4</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <esf:configuration pid="measured">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="StatusPublisher.target" type="String"><esf:value>(kura.service.pid=tsadc-publisher)</esf:value></esf:property>
      <esf:property name="board" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="channels" type="String"><esf:value>0-4</esf:value></esf:property>
      <esf:property name="range" type="String"><esf:value>55S</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>continuous</esf:value></esf:property>
      <esf:property name="rate.hz" type="Double"><esf:value>2500.0</esf:value></esf:property>
      <esf:property name="scan.hz" type="Double"><esf:value>5000.0</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>1250</esf:value></esf:property>
      <esf:property name="channel.table" type="String"><esf:value>channel,name,unit,scale
0,u,V,100
1,i,A,10
2,housing,m/s²,10</esf:value></esf:property>
      <esf:property name="measurements" type="String"><esf:value>supply power voltage=u current=i hz=50 lead.deg=2 nominal=230 dip.percent=85 swell.percent=115 interruption.percent=5 hysteresis.percent=1
shaft speed channel=3 pulses=2
grouped velocity channel=housing band=10-1000 machine=1-flexible
zoned velocity channel=housing zones=1,2,3
turns orders channel=housing speed=1500 at=1,3.6
drawn bearing channel=housing speed=shaft band=400-1000 balls=9 ball=7.94 pitch=39 angle=10
listed bearing channel=housing speed=shaft band=400-1000 outer=3.6 inner=5.4 ball=2.4 cage=0.4
flow loop channel=4 ohms=200 low=0 high=50 unit="m3 an hour"
tank curve channel=4 points=1:0,2:50,4:70 unit=l</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
