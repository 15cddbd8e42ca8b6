<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented sample records. -->
<collection>
  <record>
    <controlfield tag="001">a</controlfield>
    <datafield tag="200"><subfield code="a">Primo</subfield></datafield>
  </record>
  <record>
    <controlfield tag="001">b</controlfield>
    <datafield tag="200"><subfield code="a">Secondo</datafield>
  </record>
  <record>
    <controlfield tag="001">c</controlfield>
    <datafield tag="200"><subfield code="a">Terzo</subfield></datafield>
  </record>
</collection>
