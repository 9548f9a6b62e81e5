<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="probe.Unmarked" name="Unmarked"><AD id="rate" type="Integer" default="10"/></OCD>
  <Designate pid="probe.Unmarked"><Object ocdref="probe.Unmarked"/></Designate>
</metatype:MetaData>
