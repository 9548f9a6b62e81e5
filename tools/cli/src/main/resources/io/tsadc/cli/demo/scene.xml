<?xml version="1.0" encoding="UTF-8"?>
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <!-- What is wired to the two boards. -->
  <esf:configuration pid="io.tsadc.Simulator">
    <esf:properties>
      <esf:property name="enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="boards" type="String"><esf:value>ADC24,ADC16</esf:value></esf:property>
      <esf:property name="signals" type="String"><esf:value>
# A pump's accelerometer, whose bearing rings at 3 kHz, 107 times a second, for 5 s in every 20
0:0 sine hz=29.5 volts=0.12 offset=1.25 noise=0.015
0:0 sine hz=59 volts=0.04
0:0 sine hz=3000 volts=0.22 at=6 for=5 every=20
0:0 sine hz=2893 volts=0.11 at=6 for=5 every=20
0:0 sine hz=3107 volts=0.11 at=6 for=5 every=20
# Its pressure
0:1 sine hz=0.04 volts=0.15 offset=1.5 noise=0.002
0:1 sine hz=177 volts=0.01
# Mains voltage, which wanders a little, and the current of a rectifier
1:0 sine hz=50.02 volts=3.25 noise=0.005
1:0 sine hz=50.05 volts=0.03
1:0 sine hz=150.06 volts=0.05
1:0 sine hz=250.1 volts=0.08 phase=180
1:1 sine hz=50.02 volts=1.2 phase=-15 noise=0.01
1:1 sine hz=49.95 volts=0.08
1:1 sine hz=150.06 volts=0.45 phase=135
1:1 sine hz=250.1 volts=0.2 phase=-75
1:1 sine hz=350.14 volts=0.08 phase=75
</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Ten periods of the mains, every second. -->
  <esf:configuration pid="mains">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="board" type="Integer"><esf:value>1</esf:value></esf:property>
      <esf:property name="channels" type="String"><esf:value>0-1</esf:value></esf:property>
      <esf:property name="range" type="String"><esf:value>55S</esf:value></esf:property>
      <esf:property name="rate.hz" type="Double"><esf:value>4000</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>800</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>interval</esf:value></esf:property>
      <esf:property name="interval.ms" type="Long"><esf:value>1000</esf:value></esf:property>
      <esf:property name="channel.table" type="String"><esf:value>channel,name,unit,scale
0,voltage,V,100
1,current,A,10</esf:value></esf:property>
      <esf:property name="spectrum" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="waveform" type="String"><esf:value>always</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Every sample of the pump, with an alarm on its bearing. -->
  <esf:configuration pid="pump">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="board" type="Integer"><esf:value>0</esf:value></esf:property>
      <esf:property name="channels" type="String"><esf:value>0-1</esf:value></esf:property>
      <esf:property name="range" type="String"><esf:value>0VS</esf:value></esf:property>
      <esf:property name="rate.hz" type="Double"><esf:value>10000</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>8192</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>continuous</esf:value></esf:property>
      <esf:property name="channel.table" type="String"><esf:value>channel,name,unit,scale,offset
0,vibration,g,10,-12.5
1,pressure,bar,4,0</esf:value></esf:property>
      <esf:property name="spectrum" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="bands" type="String"><esf:value>bearing 2000-4000</esf:value></esf:property>
      <esf:property name="envelope.band" type="String"><esf:value>2000-4000</esf:value></esf:property>
      <esf:property name="alarms" type="String"><esf:value>bearing: vibration.band.bearing.rms above 1 hysteresis 0.2 for 2</esf:value></esf:property>
      <esf:property name="waveform" type="String"><esf:value>always</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
