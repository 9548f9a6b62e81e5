<metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
  <OCD id="probe.Job" name="Job">
    <AD id="rate" type="Integer" default="10"/>
    <AD id="label" type="String" default=" first part , second part"/>
  </OCD>
  <Designate factoryPid="probe.Job"><Object ocdref="probe.Job"/></Designate>
</metatype:MetaData>
