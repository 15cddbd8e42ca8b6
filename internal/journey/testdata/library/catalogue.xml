<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented UNIMARC records, model-written. -->
<collection xmlns="http://www.loc.gov/MARC21/slim">
  <record>
    <leader>00000nam0 2200000   450 </leader>
    <controlfield tag="001">held</controlfield>
    <datafield tag="200" ind1=" " ind2=" ">
      <subfield code="a">Il possesso e la sua tutela</subfield>
    </datafield>
    <datafield tag="210" ind1=" " ind2=" ">
      <subfield code="a">Pisa</subfield>
      <subfield code="c">Edizioni di prova</subfield>
      <subfield code="d">2004</subfield>
    </datafield>
    <datafield tag="676" ind1=" " ind2=" ">
      <subfield code="a">346.45043</subfield>
    </datafield>
    <datafield tag="700" ind1=" " ind2=" ">
      <subfield code="a">Esempi</subfield>
      <subfield code="b">Ada</subfield>
    </datafield>
    <datafield tag="899" ind1=" " ind2=" ">
      <subfield code="a">Biblioteca di prova del seminario giuridico</subfield>
      <subfield code="1">ZZ0001</subfield>
    </datafield>
    <datafield tag="899" ind1=" " ind2=" ">
      <subfield code="a">Biblioteca di prova civica</subfield>
      <subfield code="1">ZZ0002</subfield>
    </datafield>
    <datafield tag="899" ind1=" " ind2=" ">
      <subfield code="a">Biblioteca di prova forense</subfield>
      <subfield code="1">ZZ0003</subfield>
    </datafield>
    <datafield tag="899" ind1=" " ind2=" ">
      <subfield code="a">Biblioteca di prova della corte</subfield>
      <subfield code="1">ZZ0004</subfield>
    </datafield>
    <datafield tag="899" ind1=" " ind2=" ">
      <subfield code="a">Biblioteca di prova popolare</subfield>
      <subfield code="1">ZZ0005</subfield>
    </datafield>
    <datafield tag="899" ind1=" " ind2=" ">
      <subfield code="a">Biblioteca di prova notarile</subfield>
      <subfield code="1">ZZ0006</subfield>
    </datafield>
    <datafield tag="899" ind1=" " ind2=" ">
      <subfield code="a">Biblioteca di prova diocesana</subfield>
      <subfield code="1">ZZ0007</subfield>
    </datafield>
  </record>
  <record>
    <leader>00000nam0 2200000   450 </leader>
    <controlfield tag="001">withdrawn</controlfield>
    <datafield tag="200" ind1=" " ind2=" ">
      <subfield code="a">Il possesso, edizione ritirata</subfield>
    </datafield>
    <datafield tag="676" ind1=" " ind2=" ">
      <subfield code="a">346.45043</subfield>
    </datafield>
  </record>
</collection>
