<NIR><Legge><articolato>
<articolo><num>Art. 1</num><rubrica>Orti</rubrica>
<comma finevigore="t2"><num>1.</num><corpo>Vecchio testo.</corpo></comma>
<comma iniziovigore="t2"><num>1.</num><corpo>Nell'
  <rif>articolo 4</rif>
  , è aggiunto il seguente comma: <mod><virgolette><comma><num>3</num><corpo>Si pota.</corpo></comma></virgolette></mod></corpo></comma>
</articolo>
<articolo finevigore="t2" status="abrogato"><num>Art. 2</num><comma><num/><corpo>Si semina.</corpo></comma></articolo>
</articolato></Legge></NIR>
