<?xml version="1.0" encoding="UTF-8"?>
<!-- Logs a 4-20 mA pressure transmitter and a thermistor. See docs/guides/sensors.md.
     The job sends through tsadc-publisher, which first-try.xml and production.xml create. -->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <esf:configuration pid="sensors">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="board" type="Integer"><esf:value>0</esf:value></esf:property>
      <esf:property name="channels" type="String"><esf:value>0-1</esf:value></esf:property>
      <esf:property name="range" type="String"><esf:value>02VS</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>continuous</esf:value></esf:property>
      <esf:property name="rate.hz" type="Double"><esf:value>10.0</esf:value></esf:property>
      <esf:property name="scan.hz" type="Double"><esf:value>2000.0</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>20</esf:value></esf:property>
      <esf:property name="channel.table" type="String"><esf:value>channel,name
0,shunt
1,divider</esf:value></esf:property>
      <esf:property name="measurements" type="String"><esf:value>pressure loop channel=shunt ohms=220 low=0 high=10 unit=bar
oil curve channel=divider unit=°C points=3.854:0,3.343:10,2.781:20,2.228:30,1.732:40,1.320:50,0.996:60,0.748:70,0.564:80</esf:value></esf:property>
      <esf:property name="alarms" type="String"><esf:value>Low pressure: pressure.value below 2 hysteresis 0.2 for 2
Hot oil: oil.value above 70 hysteresis 2
Pressure sensor: pressure.valid below 1
Oil sensor: oil.valid below 1</esf:value></esf:property>
      <esf:property name="publish.on.change" type="String"><esf:value>pressure.value 0.05
oil.value 0.5</esf:value></esf:property>
      <esf:property name="publish.every" type="Integer"><esf:value>30</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Signals to try it on. Delete this part for a gateway with real boards, since it turns the simulator on. -->
  <esf:configuration pid="io.tsadc.Simulator">
    <esf:properties>
      <esf:property name="enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="boards" type="String"><esf:value>ADC24,ADC16</esf:value></esf:property>
      <esf:property name="signals" type="String"><esf:value># 13.6 mA through 220 ohms, with mains hum. The wire is cut for 6 s in every 40
0:0 dc volts=2.992 noise=0.002
0:0 sine hz=50.02 volts=0.1
0:0 dc volts=-4 at=14 for=6 every=40
# A thermistor near 40 degrees Celsius
0:1 sine hz=0.005 volts=0.05 offset=1.732 noise=0.002</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
