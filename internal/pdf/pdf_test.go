package pdf

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/dottrina/dottrina/internal/language"
	"github.com/dottrina/dottrina/internal/testenv"
)

// onePage writes a PDF with no table of objects, which a reader has to rebuild. Form /F draws form.
func onePage(content, form, trailer string) []byte {
	const resources = "/Resources<</Font<</T 5 0 R>>/XObject<</F 6 0 R>>>>"
	return fmt.Appendf(nil, `%%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 4 0 R%[1]s>> endobj
4 0 obj <</Length %[2]d>> stream
%[3]s
endstream endobj
5 0 obj <</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>> endobj
6 0 obj <</Subtype/Form/BBox[0 0 595 842]%[1]s/Length %[4]d>> stream
%[5]s
endstream endobj
7 0 obj <</Title(Microsoft Word - bozza3.doc)/Author(Utente)/CreationDate(D:20190312101500+01'00')>> endobj
trailer <</Root 1 0 R/Info 7 0 R%[6]s>>
%%%%EOF
`, resources, len(content), content, len(form), form, trailer)
}

const note = `BT 30 TL 50 800 Td /T 9 Tf (Annali di Valmerlata) Tj
/T 18 Tf (Il pegno rotativo) ' (e la sua opponibilit\340) '
/T 11 Tf (di Livia Pandette) ' (La garanzia resta la stessa anche se il debi-) ' (tore ne cambia l'oggetto.) ' ET`

func TestJunkMetadataGivesWayToTheFirstPage(t *testing.T) {
	d, err := Read(t.Context(), onePage(note, "", ""))
	if err != nil {
		t.Fatal(err)
	}
	got := []string{d.Title, strings.Join(d.Authors, "; "), d.Date}
	want := []string{"Il pegno rotativo e la sua opponibilità", "Livia Pandette", "2019-03-12"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if !d.TitleGuessed || !strings.Contains(d.Text, "il debitore ne cambia") {
		t.Errorf("got %+v", d)
	}
}

func TestUnreadableFilesSayWhy(t *testing.T) {
	key := "<" + strings.Repeat("ab", 32) + ">"
	for want, data := range map[error][]byte{
		errScanned:   onePage("0 0 100 100 re f", "", ""),
		errGarbled:   onePage(`BT /T 9 Tf 50 800 Td (!"#$%& *+!"#$ %&*+!"# $%&*+) Tj ET`, "", ""),
		errBroken:    onePage(note, "", "")[:60],
		errEncrypted: onePage(note, "", "/ID[<00><00>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O"+key+"/U"+key+">>"),
	} {
		if _, err := Read(t.Context(), data); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

func TestStalledFileIsStoppedAndCostsNoSandbox(t *testing.T) {
	endless := onePage(strings.Repeat("/F Do ", 50_000), strings.Repeat("q Q ", 50_000), "")
	for range maxSandboxes + 1 {
		if _, err := read(t.Context(), endless, 50*time.Millisecond); !errors.Is(err, errTooSlow) {
			t.Fatalf("got %v, want %v", err, errTooSlow)
		}
	}
	if _, err := Read(t.Context(), onePage(note, "", "")); err != nil {
		t.Error(err)
	}
}

func TestXMPOfTheDocumentNotOfItsPictures(t *testing.T) {
	packet := func(space, title string) string {
		return `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF><rdf:Description xmlns:p="` + space + `">
			<dc:title><rdf:Alt><rdf:li>` + title + `</rdf:li></rdf:Alt></dc:title></rdf:Description></rdf:RDF></x:xmpmeta>`
	}
	var d Document
	d.describe(nil, readXMP([]byte(packet("http://ns.adobe.com/pdf/1.3/", "Il pegno")+packet("tiff", "Stemma"))), nil)
	if d.Title != "Il pegno" {
		t.Errorf("got %q", d.Title)
	}
}

func TestParagraphs(t *testing.T) {
	const head = "Annali di Valmerlata\r\n"
	got := paragraphs([]string{
		head + "Il decreto-legge è eﬃcace\r\n1",
		head + "perch´e un decreto\ufffelegge ha auto\x02rit`a.\r\n2",
		head + "Fine.\r\n3",
	})
	want := "Annali di Valmerlata\nIl decreto-legge è efficace perché un decreto-legge ha autorità.\nFine."
	if got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRealPDFs(t *testing.T) {
	for name, want := range map[string]struct{ title, author, date, passage string }{
		"appunti-diritto-informatico": {
			"Appunti di diritto", "Vittorio Romeo", "2016-01-12", "sono stati modificati",
		},
		"codice-del-processo-tributario": {
			"Disposizioni sul processo tributario", "", "2023-02-04", "giudice tributario",
		},
		"costituzione-italiana": {
			"DELLA REPUBBLICA ITALIANA", "", "2023-02-04", "nelle forme e nei limiti",
		},
		"tesi-inottemperanza-pa": {
			"I rimedi all’inottemperanza", "Marina Chiapello", "2023-02-09", "revocato o modificato",
		},
		"regolamento-per-l-esecuzione-del-codice-di-procedura-penale": {
			"n. 334 - Regolamento", "", "2023-02-04", "adunanza generale",
		},
	} {
		d, err := read(t.Context(), testenv.ReadCorpus(t, "html/pdf/"+name+".pdf"), time.Hour)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		if !strings.Contains(d.Title, want.title) || strings.Join(d.Authors, "") != want.author || d.Date != want.date {
			t.Errorf("%s: got %q by %q on %q", name, d.Title, d.Authors, d.Date)
		}
		if !strings.Contains(d.Text, want.passage) || language.Of(d.Text, "") != "it" {
			t.Errorf("%s: the text lacks %q, or is not Italian", name, want.passage)
		}
	}
}
