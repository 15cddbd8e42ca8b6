<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented UNIMARC records, model-written. -->
<collection xmlns="http://www.loc.gov/MARC21/slim">
  <record>
    <leader>00000dam0 2200000   450 </leader>
    <controlfield tag="001">withdrawn</controlfield>
    <datafield tag="200" ind1=" " ind2=" ">
      <subfield code="a">Il possesso, edizione ritirata</subfield>
    </datafield>
  </record>
</collection>
