<?xml version="1.0" encoding="UTF-8"?>
<!-- Signals to try ../motor.xml on. This turns the simulator on and replaces its signals, so keep it out of production. -->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <esf:configuration pid="io.tsadc.Simulator">
    <esf:properties>
      <esf:property name="enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="boards" type="String"><esf:value>ADC24,ADC16</esf:value></esf:property>
      <esf:property name="signals" type="String"><esf:value># 100 mV/g on a motor at 1480 r/min: unbalance, a little misalignment, and noise
1:0 sine hz=24.667 volts=0.0042 noise=0.005
1:0 sine hz=49.334 volts=0.003
# A flaw in the outer race, for 10 s in every 30
1:0 impacts hz=88.43 ring=3000 decay=0.001 volts=0.025 jitter=0.01 at=8 for=10 every=30
# A tachometer, for a job that measures the speed
1:1 square hz=24.667 volts=1.5 offset=2</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
