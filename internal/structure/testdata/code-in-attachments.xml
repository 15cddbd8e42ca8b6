<akomaNtoso><act name="monovigente"><body>
<article><num>Art. 1.</num><heading/><paragraph><content><p> E' approvato il codice degli orti. </p></content></paragraph></article>
</body><attachments>
<attachment><doc name="Codice degli orti-art. 1"><mainBody><paragraph><content><p> CODICE DEGLI ORTI 
 LIBRO PRIMO 
 DEI FONDI 
 TITOLO I 
 Delle siepi 
 Art. 1. 
 (Siepe comune). 
 La siepe si presume comune quando divide due orti di eguale livello.
Vale la prova contraria. 
 La potano: 
 1° il proprietario; 
 2° il conduttore. 
 <ins>((Le spese si dividono))</ins>. 
</p></content></paragraph></mainBody></doc></attachment>
<attachment><doc name="Codice degli orti-art. 1 bis"><mainBody><paragraph><content><p> Art. 1-bis. (( (Fossi). )) Il fosso segue la siepe. 
</p></content></paragraph></mainBody></doc></attachment>
<attachment><doc name="Codice degli orti-art. 2"><mainBody><paragraph><content><p> ((ARTICOLO ABROGATO DALLA L. 9 MAGGIO 1961, N. 9001)) 
</p></content></paragraph></mainBody></doc></attachment>
<attachment><doc name="Codice degli orti-art. 3"><mainBody><paragraph><content><p> Art. 3. 
 Pozzi e cisterne. 
 Il pozzo e' comune. 
 La cisterna no. 
</p></content></paragraph></mainBody></doc></attachment>
</attachments></act></akomaNtoso>
