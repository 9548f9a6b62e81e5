<!-- The form of the component that the recorded CONF-V1 messages are about. -->
<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD description="Throw-away probe" id="probe.Main" name="Probe">
    <AD default="(kura.service.pid=changeme)" id="CloudPublisher.target" name="CloudPublisher Target Filter" type="String"/>
    <AD default="100" id="sample.rate" max="1000" min="1" name="Sample rate" type="Integer"/>
    <AD default="a\,b\,\ c" id="commas" name="Commas" type="String"/>
    <AD default="x\,y" id="commas2" name="Commas2" type="String"/>
    <AD default="one two" description="Several lines|TextArea" id="lines" name="Lines" type="String"/>
    <AD id="empty" name="Empty" required="false" type="String"/>
    <AD cardinality="2147483647" default="1,2" id="channels" name="Channels" type="Integer"/>
    <AD cardinality="4" default="3,4" id="four" name="Four" type="Integer"/>
    <AD default="FAST" id="mode" name="Mode" type="String">
      <Option label="FAST" value="FAST"/>
      <Option label="SLOW" value="SLOW"/>
    </AD>
    <AD default="1" id="gain" name="Gain" type="Integer">
      <Option label="Low" value="1"/>
      <Option label="High" value="2"/>
    </AD>
    <AD default="demo" id="secret" name="Secret" required="false" type="Password"/>
    <AD default="1.5" id="scale" name="Scale" type="Double"/>
    <AD default="5" id="big" name="Big" type="Long"/>
    <AD default="false" id="fail" name="Fail" type="Boolean"/>
  </OCD>
  <Designate pid="probe.Main"><Object ocdref="probe.Main"/></Designate>
</metatype:MetaData>
