<?xml version="1.0" encoding="UTF-8"?>
<!-- Signals to try ../feeder.xml on. This turns the simulator on and replaces its signals, so keep it out of production. -->
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <esf:configuration pid="io.tsadc.Simulator">
    <esf:properties>
      <esf:property name="enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="boards" type="String"><esf:value>ADC24,ADC16</esf:value></esf:property>
      <esf:property name="signals" type="String"><esf:value># 230 V and about 40 A on each phase, with a fifth harmonic
1:0 sine hz=50.02 volts=3.253 noise=0.002
1:0 sine hz=250.1 volts=0.065
1:1 sine hz=50.02 volts=1.414 phase=-25 noise=0.002
1:2 sine hz=50.02 volts=3.23 phase=-120 noise=0.002
1:2 sine hz=250.1 volts=0.065 phase=120
1:3 sine hz=50.02 volts=1.35 phase=-145 noise=0.002
1:4 sine hz=50.02 volts=3.27 phase=120 noise=0.002
1:4 sine hz=250.1 volts=0.065 phase=-120
1:5 sine hz=50.02 volts=1.48 phase=95 noise=0.002
# The second phase dips to 60 % for 80 ms, every 30 s
1:2 sine hz=50.02 volts=1.292 phase=60 at=9 for=0.08 every=30</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
