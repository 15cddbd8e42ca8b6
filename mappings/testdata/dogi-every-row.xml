<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented sample record. -->
<RECORD xmlns="urn:dottrina:dogi:1">
  <IDDoc_a>2002</IDDoc_a>
  <IDDoc_n>417</IDDoc_n>
  <Titolo>Responsabilità e danno</Titolo>
  <Responsabilita>Esempi, Ada</Responsabilita>
  <Responsabilita>Campioni, Ugo</Responsabilita>
  <Curatore>Prova, Lia</Curatore>
  <Classe7099>1234</Classe7099>
  <ClasseC>S0297 D1323</ClasseC>
  <Sommario>1. Il fatto. 2. La colpa.</Sommario>
  <Riassunto>L'autrice commenta la decisione.</Riassunto>
  <FonteContributo>Trib. Trieste 23 luglio 1999</FonteContributo>
  <Fonte>art. 2043 c.c.</Fonte>
  <TipoDocumento>03</TipoDocumento>
  <Editore>Edizioni di prova</Editore>
  <Lingua>ita</Lingua>
  <Anno>2002</Anno>
  <Rivista>Danno; colpa = dolo &amp; caso</Rivista>
  <ISSN>12345679</ISSN>
  <Fascicolo>3</Fascicolo>
  <DataFascicolo>maggio-giugno 2002</DataFascicolo>
  <Pagine>311-338</Pagine>
</RECORD>
