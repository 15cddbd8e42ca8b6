<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented sample record. -->
<searchRetrieveResponse xmlns="http://www.loc.gov/zing/srw/">
  <records>
    <record>
      <recordData>&lt;record>&lt;controlfield tag="001">a&lt;/controlfield>&lt;datafield
        tag="200">&lt;subfield code="a">Usi &amp;amp; costumi&lt;/subfield>&lt;/datafield>&lt;/record>
      </recordData>
    </record>
    <record><recordData><diagnostic><message>non disponibile</message></diagnostic></recordData></record>
  </records>
</searchRetrieveResponse>
