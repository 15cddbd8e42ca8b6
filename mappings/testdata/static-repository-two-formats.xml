<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented sample records. -->
<Repository xmlns="http://www.openarchives.org/OAI/2.0/static-repository"
    xmlns:oai="http://www.openarchives.org/OAI/2.0/" xmlns:dc="http://purl.org/dc/elements/1.1/"
    xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/">
  <Identify><oai:repositoryName>Prova</oai:repositoryName></Identify>
  <ListRecords metadataPrefix="oai_dc">
    <oai:record>
      <oai:header><oai:identifier>oai:example.org:1</oai:identifier></oai:header>
      <oai:metadata><oai_dc:dc><dc:title>Povero</dc:title></oai_dc:dc></oai:metadata>
    </oai:record>
    <oai:record>
      <oai:header><oai:identifier>oai:example.org:2</oai:identifier></oai:header>
      <oai:metadata><oai_dc:dc><dc:title>Unico</dc:title></oai_dc:dc></oai:metadata>
    </oai:record>
  </ListRecords>
  <ListRecords metadataPrefix="m">
    <oai:record>
      <oai:header><oai:identifier>oai:example.org:1</oai:identifier></oai:header>
      <oai:metadata>
        <record xmlns="http://www.loc.gov/MARC21/slim">
          <datafield tag="200" ind1="1" ind2=" "><subfield code="a">Ricco</subfield></datafield>
        </record>
      </oai:metadata>
    </oai:record>
  </ListRecords>
</Repository>
