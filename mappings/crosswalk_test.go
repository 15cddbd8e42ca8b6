package mappings

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/record"
)

// lines writes a record as "term[scheme] text", with its fields first.
func lines(r record.Record) []string {
	all := []string{fmt.Sprintf("%s %s %s", r.Format, r.Type, r.Branches)}
	if r.SortTitle != "" {
		all = append(all, "sort "+r.SortTitle)
	}
	for _, v := range r.DC {
		name := string(v.Term)
		if v.Scheme != "" {
			name += "[" + string(v.Scheme) + "]"
		}
		if v.Lang != "" {
			name += "@" + v.Lang
		}
		all = append(all, name+" "+v.Text)
	}
	return all
}

func TestDoGiHasEveryRowAndThreeCitations(t *testing.T) {
	got := mustMap(t, fixture(t, "dogi-every-row.xml"))
	want := []string{
		"dogi article [civil]",
		"title Responsabilità e danno",
		"creator Esempi, Ada",
		"creator Campioni, Ugo",
		"contributor Prova, Lia",
		"subject[DoGi70-99] 1234",
		"subject[DoGi] S0297 D1323",
		"description 1. Il fatto. 2. La colpa.",
		"description L'autrice commenta la decisione.",
		"source Trib. Trieste 23 luglio 1999",
		"relation art. 2043 c.c.",
		"issued[W3CDTF] 2002",
		"type[MARCGenre] Nota a sentenza",
		"type[DCMIType] Text",
		"publisher Edizioni di prova",
		"language[RFC1766] it",
		"rights ITTIG-CNR (DoGi database) Firenze Italia",
		"isPartOf[URI] urn:ISSN:1234-5679",
		"bibliographicCitation Danno; colpa = dolo & caso, 2002, fasc. 3, pp. 311-338",
		`bibliographicCitation[DCMICite] journalTitle=Danno\; colpa \= dolo & caso; journalIssueNumber=3; ` +
			"journalIssueDate=maggio-giugno 2002; pagination=311-338;",
		"bibliographicCitation[info:ofi/fmt:kev:mtx:ctx] ctx_ver=Z39.88-2004" +
			"&rft_val_fmt=info%3Aofi%2Ffmt%3Akev%3Amtx%3Ajournal&rft.genre=article" +
			"&rft.atitle=Responsabilit%C3%A0+e+danno&rft.au=Esempi%2C+Ada" +
			"&rft.jtitle=Danno%3B+colpa+%3D+dolo+%26+caso&rft.issn=1234-5679&rft.date=2002" +
			"&rft.issue=3&rft.spage=311&rft.epage=338",
	}
	if diff := cmp.Diff(want, lines(got.Record)); diff != "" {
		t.Error(diff)
	}
	if got.Identifier != "2002-417" || got.Namespace != oaipmh.DoGiNamespace {
		t.Errorf("got %q in %q", got.Identifier, got.Namespace)
	}
}

// Each case lists lines that the record must have, and with "-" the start of lines it must not.
var crosswalkCases = map[string]struct {
	data string
	want []string
}{
	"UNIMARC book from SBN": {
		iso("nam0", `001IT\ICCU\ABC\0000001`, "010  $a88-14-00001-8 (ril.)", "100  $a20240101d1997",
			"101| $aITA$aeng", "2001 $a<<Il >>contratto$eprofili$fAda Esempi", `210  $aMilano$c Prova$d\1997!`,
			`215  $a139 p., \6! c.$d25 cm`, "410 0$1001X$12001 $aQuaderni$v12", "606  $aContratti$yItalia",
			"676  $a346.45/02$9CONTRATTI. ITALIA", "700 1$aEsempi$b, Ada$f <1901-1980>",
			"702 1$aDe_Prova, Lia$4730", "702 1$aDonatore$4320", "8564 $uwww.example.org/a"),
		[]string{
			"unimarc book [civil]", "title Il contratto : profili", "sort contratto : profili",
			"identifier[SBN] ABC0000001", "identifier[ISBN] 8814000018", "language[RFC1766] it",
			"language[RFC1766] en", "publisher Milano : Prova", "format 139 p., [6] c. ; 25 cm",
			"isPartOf Quaderni ; 12", "subject Contratti - Italia", "subject[DDC] 346.4502",
			"subject CONTRATTI. ITALIA", "creator Esempi, Ada (1901-1980)", "contributor De Prova, Lia",
			"identifier[URI] http://www.example.org/a", "date[W3CDTF] 1997", "-contributor Donatore",
		},
	},
	"UNIMARC volume titled by its set": {
		iso("nam2", "2000 $a2", "461 1$1001X$12001 $a<<Le >>obbligazioni$v2$1700 1$aEsempi$b, Ada"),
		[]string{"title [Le obbligazioni] 2", "sort obbligazioni 2", "creator Esempi, Ada"},
	},
	"UNIMARC 463 points down from a set": {
		iso("nam1", "2001 $aTrattato", "463 1$1001X$12001 $a1: Le fonti", "463 1$1001Y$12000 $a2"),
		[]string{"hasPart 1: Le fonti", "-hasPart 2", "-isPartOf", "-bibliographicCitation"},
	},
	"UNIMARC article with embedded links": {
		iso("naa2", "2001 $aLa colpa", "215  $aP. 5-19", "461 1$1011  $a1234-5679$12001 $aRivista di prova",
			"463 1$12000 $aA. 48, n. 3 (giugno 2002)"),
		[]string{
			"unimarc article []", "isPartOf[URI] urn:ISSN:1234-5679",
			"bibliographicCitation Rivista di prova, 2002, vol. 48, fasc. 3, pp. 5-19",
		},
	},
	"UNIMARC article with plain links": {
		iso("naa", "2001 $aLa colpa", "463  $tRivista di prova$v48(2002), 3, p. 7"),
		[]string{"bibliographicCitation Rivista di prova, 2002, vol. 48, fasc. 3, p. 7"},
	},
	"UNIMARC chapter": {
		iso("naa", "2001 $aLa colpa", "463  $tStudi in onore$y8814000018$d1999$vp. 7-9"),
		[]string{"bibliographicCitation Studi in onore, 1999, pp. 7-9", "-bibliographicCitation[DCMICite]"},
	},
	"UNIMARC conference, thesis, unknown imprint": {
		iso("nam", "2001 $aAtti", "210  $a[S.l.$cs.n.$d19..]", "328 0$bTesi di dottorato",
			"71012$aConvegno di prova$c <5$f ; 2008$e ; Pisa>", "701 1$aUno$4070$aDue$4070"),
		[]string{
			"unimarc thesis []", "creator Convegno di prova (5 ; 2008 ; Pisa)", "creator Uno", "creator Due",
			"date [19..]", "-publisher",
		},
	},
	"MARC 21 article": {
		iso("nab", "008240101s2002    it                  ita d", "0247 $a10.1234/ABC$2doi",
			"08204$a344.45'01$222", "1001 $aEsempi, Ada,$d1901-1980.", "24513$aIl lavoro :$bprofili /$cA. Esempi.",
			"650 0$aLabor laws$zItaly.", "7001 $aProva, L.,$etranslator.",
			"7730 $tRivista di prova.$gVol. 12, no. 3 (Mar. 2002), p. 1-20$x1234-5679"),
		[]string{
			"marc21 article [labour]", "title Il lavoro : profili", "sort lavoro : profili",
			"creator Esempi, Ada (1901-1980)", "contributor Prova, L.", "subject[LCSH] Labor laws - Italy",
			"identifier[DOI] 10.1234/abc", "language[RFC1766] it", "date[W3CDTF] 2002",
			"bibliographicCitation Rivista di prova, 2002, vol. 12, fasc. 3, pp. 1-20",
		},
	},
	"DoGi nested, in another namespace": {
		`<d:RECORD xmlns:d="urn:x"><d:Testa><d:Titolo>Il reato</d:Titolo><d:Tag_31>note</d:Tag_31></d:Testa>
		<d:Responsabilita><d:C>Esempi</d:C><d:N>Ada</d:N></d:Responsabilita><d:ClasseC>S1085</d:ClasseC>
		</d:RECORD>`,
		[]string{"dogi article [computer criminal]", "title Il reato - note", "creator Esempi Ada"},
	},
	"simple DC from DSpace": {
		dc(`<title xml:lang="it_IT"> Usi &amp;amp;` + "\n" + ` costumi</title><date>2013-06-02T15:04:33Z</date>
		<date>1988</date><subject>ddc:345</subject><description>&lt;p>Se a &lt; b&lt;/p></description>
		<identifier>https://doi.org/10.1234/X</identifier><language>en_US</language><type>Book review</type>`),
		[]string{
			"dc article [criminal]", "title@it-IT Usi & costumi", "description Se a < b",
			"identifier[DOI] 10.1234/x", "language[RFC1766] en", "subject[DDC] 345",
		},
	},
	"simple DC from OJS": {
		dc(`<title>La colpa</title><creator>Esempi, Ada; Università di prova</creator>
		<source>Rivista di prova; V. 4 N. 2 (2019): Numero 7; 10-25</source><source>1234-5679</source>`),
		[]string{
			"dc article []", "creator Esempi, Ada", "isPartOf[URI] urn:ISSN:1234-5679",
			"bibliographicCitation Rivista di prova, 2019, vol. 4, fasc. 2, pp. 10-25",
		},
	},
	"qualified DC in any container": {
		`<x xmlns:t="` + oaipmh.DCTermsNamespace + `" xmlns:i="` + oaipmh.XSINamespace + `"><title>no</title>
		<y><t:title>Imposte</t:title></y><t:subject i:type="t:DDC">343.4504</t:subject>
		<t:issued>5 marzo 2004</t:issued></x>`,
		[]string{"dc other [taxation]", "title Imposte", "issued[W3CDTF] 2004-03-05", "-title no"},
	},
}

func TestCrosswalks(t *testing.T) {
	for name, c := range crosswalkCases {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			got := lines(mustMap(t, c.data).Record)
			for _, line := range c.want {
				unwanted, negative := strings.CutPrefix(line, "-")
				starts := func(s string) bool { return strings.HasPrefix(s, unwanted) }
				if negative && slices.ContainsFunc(got, starts) || !negative && !slices.Contains(got, line) {
					t.Errorf("want %q in\n%s", line, strings.Join(got, "\n"))
				}
			}
		})
	}
}

func TestDateOfPublicationComesBeforeThatOfDeposit(t *testing.T) {
	if year := mustMap(t, crosswalkCases["simple DC from DSpace"].data).Record.DC.Year(); year != 1988 {
		t.Errorf("year %d, want 1988", year)
	}
}
