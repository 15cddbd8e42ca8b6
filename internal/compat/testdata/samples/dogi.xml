<RECORD xmlns="urn:dottrina:dogi:1">
  <IDDoc_a>2002</IDDoc_a> <IDDoc_n>1</IDDoc_n>
  <Titolo>Il danno da puntura d'ape (scheda inventata)</Titolo>
  <Responsabilita>Inventata, Ada</Responsabilita> <ClasseC>S0297</ClasseC>
  <Riassunto>Chi custodisce un alveare risponde del danno.</Riassunto>
  <Fonte>art. 2052 c.c.</Fonte> <TipoDocumento>03</TipoDocumento> <Lingua>it</Lingua> <Anno>2002</Anno>
  <Rivista>Rivista inventata</Rivista> <Fascicolo>3</Fascicolo> <Pagine>11-38</Pagine>
</RECORD>
