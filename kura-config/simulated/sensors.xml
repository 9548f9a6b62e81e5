<?xml version="1.0" encoding="UTF-8"?>
<!-- Signals to try ../sensors.xml on. This turns the simulator on and replaces its signals, so keep it out of production. -->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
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
