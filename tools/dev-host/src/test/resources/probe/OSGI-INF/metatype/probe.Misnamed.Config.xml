<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="probe.Misnamed.Config" name="Misnamed"><AD id="rate" type="Integer" default="10"/></OCD>
  <Designate pid="probe.Misnamed"><Object ocdref="probe.Misnamed.Config"/></Designate>
</metatype:MetaData>
