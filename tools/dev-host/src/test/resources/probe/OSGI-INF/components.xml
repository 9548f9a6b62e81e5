<components xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0">
  <scr:component name="probe.Main" configuration-policy="require" immediate="true" modified="activate">
    <implementation class="io.tsadc.devhost.probe.Probe"/>
    <service>
      <provide interface="org.eclipse.kura.configuration.ConfigurableComponent"/>
      <provide interface="java.util.function.Supplier"/>
    </service>
    <reference name="registry" interface="org.eclipse.kura.cloudconnection.request.RequestHandlerRegistry"
        cardinality="0..n" policy="dynamic" bind="bind"/>
  </scr:component>
  <scr:component name="probe.Job" configuration-policy="require" immediate="true" modified="activate">
    <implementation class="io.tsadc.devhost.probe.Probe"/>
    <service>
      <provide interface="org.eclipse.kura.configuration.ConfigurableComponent"/>
      <provide interface="java.util.function.Supplier"/>
    </service>
  </scr:component>
  <scr:component name="probe.Misnamed" configuration-policy="require" immediate="true">
    <implementation class="io.tsadc.devhost.probe.Probe"/>
    <service>
      <provide interface="org.eclipse.kura.configuration.ConfigurableComponent"/>
    </service>
  </scr:component>
  <scr:component name="probe.Unmarked" configuration-policy="require" immediate="true">
    <implementation class="io.tsadc.devhost.probe.Probe"/>
  </scr:component>
</components>
