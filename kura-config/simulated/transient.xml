<?xml version="1.0" encoding="UTF-8"?>
<!-- Signals to try ../transient.xml on. This turns the simulator on and replaces its signals, so keep it out of production. -->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <esf:configuration pid="io.tsadc.Simulator">
    <esf:properties>
      <esf:property name="enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="boards" type="String"><esf:value>ADC24,ADC16</esf:value></esf:property>
      <esf:property name="signals" type="String"><esf:value># 7 A of load, and every 5 s a capacitor is switched in
1:0 sine hz=50 volts=0.5 noise=0.005
1:0 impacts hz=0.2 ring=800 decay=0.005 volts=5</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
