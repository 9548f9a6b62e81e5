<?xml version="1.0" encoding="UTF-8"?>
<esf:configurations xmlns:esf="http://eurotech.com/esf/2.0" xmlns:ocd="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <!-- What is wired to the boards. A stream holds its board, so board 1 is left free. -->
  <esf:configuration pid="io.tsadc.Simulator">
    <esf:properties>
      <esf:property name="enabled" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="boards" type="String"><esf:value>ADC24,ADC16,ADC16</esf:value></esf:property>
      <esf:property name="signals" type="String"><esf:value># A pump at 1770 r/min: its accelerometer, with a flaw in the bearing's outer race for 6 s in every 20
0:0 sine hz=29.5 volts=0.026 offset=1.25 noise=0.015
0:0 sine hz=59 volts=0.018
0:0 impacts hz=105.4 ring=3000 decay=0.001 volts=0.1 jitter=0.01 at=6 for=6 every=20
# Its pressure and its tachometer
0:1 sine hz=0.04 volts=0.15 offset=1.5 noise=0.002
0:1 sine hz=177 volts=0.01
0:2 square hz=29.5 volts=0.1 offset=0.2
# A feeder's voltage, which wanders a little, and dips to 60 % for 80 ms in every 20 s
2:0 sine hz=50.02 volts=3.25 noise=0.005
2:0 sine hz=50.05 volts=0.03
2:0 sine hz=150.06 volts=0.05
2:0 sine hz=250.1 volts=0.08 phase=180
2:0 sine hz=50.02 volts=1.3 phase=180 at=12 for=0.08 every=20
# The current of a rectifier on it
2:1 sine hz=50.02 volts=1.2 phase=-15 noise=0.01
2:1 sine hz=49.95 volts=0.08
2:1 sine hz=150.06 volts=0.45 phase=135
2:1 sine hz=250.1 volts=0.2 phase=-75
2:1 sine hz=350.14 volts=0.08 phase=75
# For jobs of your own
1:0 sine hz=50.02 volts=3.25 noise=0.005
1:1 sine hz=50.02 volts=1.2 phase=-15 noise=0.01</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Every cycle of a feeder: its power, its energy and its dips. -->
  <esf:configuration pid="mains">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="board" type="Integer"><esf:value>2</esf:value></esf:property>
      <esf:property name="channels" type="String"><esf:value>0-1</esf:value></esf:property>
      <esf:property name="range" type="String"><esf:value>55S</esf:value></esf:property>
      <esf:property name="rate.hz" type="Double"><esf:value>4000.0</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>4000</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>continuous</esf:value></esf:property>
      <esf:property name="channel.table" type="String"><esf:value>channel,name,unit,scale
0,voltage,V,100
1,current,A,10</esf:value></esf:property>
      <esf:property name="measurements" type="String"><esf:value>feeder power voltage=voltage current=current nominal=230</esf:value></esf:property>
      <esf:property name="spectrum" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="waveform" type="String"><esf:value>always</esf:value></esf:property>
      <esf:property name="record" type="Boolean"><esf:value>true</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>

  <!-- Every sample of a pump: its vibration and its speed, with an alarm on its bearing. -->
  <esf:configuration pid="pump">
    <esf:properties>
      <esf:property name="service.factoryPid" type="String"><esf:value>io.tsadc.Capture</esf:value></esf:property>
      <esf:property name="board" type="Integer"><esf:value>0</esf:value></esf:property>
      <esf:property name="channels" type="String"><esf:value>0-2</esf:value></esf:property>
      <esf:property name="range" type="String"><esf:value>0VS</esf:value></esf:property>
      <esf:property name="rate.hz" type="Double"><esf:value>10000.0</esf:value></esf:property>
      <esf:property name="samples" type="Integer"><esf:value>8192</esf:value></esf:property>
      <esf:property name="mode" type="String"><esf:value>continuous</esf:value></esf:property>
      <esf:property name="channel.table" type="String"><esf:value>channel,name,unit,scale,offset
0,vibration,g,2,-2.5
1,pressure,bar,4,0
2,tacho,V,1,0</esf:value></esf:property>
      <esf:property name="measurements" type="String"><esf:value>motor velocity channel=vibration machine=2-rigid
shaft speed channel=tacho
bearing bearing channel=vibration speed=shaft balls=9 ball=7.94 pitch=38.5</esf:value></esf:property>
      <esf:property name="spectrum" type="Boolean"><esf:value>true</esf:value></esf:property>
      <esf:property name="alarms" type="String"><esf:value>bearing: bearing.outer.score above 3.5 hysteresis 0.5 for 3</esf:value></esf:property>
      <esf:property name="waveform" type="String"><esf:value>always</esf:value></esf:property>
      <esf:property name="record" type="Boolean"><esf:value>true</esf:value></esf:property>
    </esf:properties>
  </esf:configuration>
</esf:configurations>
