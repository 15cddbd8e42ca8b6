package main

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

const publisherCSV = "Listino 2020\r\n\r\nCODICE;Titolo;Autore;Editore;Anno;ISBN;Nota\r\n" +
	"a1;Libert\xE0 e contratto;\"Esempi, Ada; Prova, Lia\";Prova;2020;978-88-14-00001-0;Seconda edizione\r\n"

func TestStarterMappingsWorkAsPrinted(t *testing.T) {
	in := newInstance(t)
	for kind, catalogue := range map[string]string{
		"csv": publisherCSV,
		"xml": `<Catalogo><Libro id="a1"><Titolo>Libertà e contratto</Titolo><Autore>Esempi, Ada</Autore>` +
			`<Editore>Prova</Editore><Anno>2020</Anno><ISBN>9788814000010</ISBN></Libro></Catalogo>`,
	} {
		starter, _ := in.run(0, "mapping", kind)
		out, _ := in.run(0, "convert", in.file("listino."+kind, catalogue), "--mapping", in.file("my.toml", starter))
		got := decode[record.Record](t, out)
		if !strings.HasSuffix(got.ID, ":a1") || got.DC.First(record.Title) != "Libertà e contratto" ||
			got.DC.First(record.Identifier) != "9788814000010" {
			t.Errorf("%s: got %s", kind, out)
		}
	}
}

func TestCSVIsRemappedFromKeptRows(t *testing.T) {
	in := newInstance(t)
	starter, _ := in.run(0, "mapping", "csv")
	mapping := in.file("my.toml", starter)
	load := func(content string) store.Counts {
		return in.counts("import", in.file("listino.csv", content), "--mapping", mapping, "--no-index")
	}
	load(publisherCSV)
	savedAgain := "\uFEFFtitolo,codice,autore,editore,anno,isbn,nota\n" +
		"Libertà e contratto,a1,\"Esempi, Ada; Prova, Lia\",Prova,2020,978-88-14-00001-0,Seconda edizione\n"
	if got := load(savedAgain); got != (store.Counts{Unchanged: 1}) {
		t.Errorf("saved another way: %+v", got)
	}
	in.file("listino.csv", "")
	in.file("my.toml", starter+"description = 'Nota'\n")
	if got := in.counts("remap"); got.Updated != 1 {
		t.Errorf("remap: %+v", got)
	}
	if out, _ := in.run(0, "export"); !strings.Contains(out, "Seconda edizione") {
		t.Errorf("got %s", out)
	}
}

func TestOurOwnCSVIsReadBack(t *testing.T) {
	in := newInstance(t)
	exported, _ := in.run(0, "convert", "--to", "csv", in.file("a.csv",
		"title,creator,date,isbn,ddc\n=Usi,\"Esempi, Ada|Prova, Lia\",2020,9788814000010,346.45\n"))
	out, _ := in.run(0, "convert", in.file("b.csv", exported))
	got := decode[record.Record](t, out)
	want := []string{"=Usi", "Esempi, Ada", "Prova, Lia", "2020", "9788814000010"}
	texts := got.DC.Texts(record.Title, record.Creator, record.Date, record.Identifier, record.Source)
	if diff := cmp.Diff(want, texts); diff != "" || len(got.Branches) != 1 || got.Branches[0] != record.Civil {
		t.Error(diff, got.Branches)
	}
}
