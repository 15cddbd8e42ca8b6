package demo

import (
	"encoding/xml"
	"fmt"
	"strings"
)

// An article is a DoGi record. The keys of data/articles.toml are its element names.
type article struct {
	XMLName         xml.Name `xml:"urn:dottrina:dogi:1 RECORD" toml:"-"`
	Year            int      `xml:"IDDoc_a" toml:"-"`
	Number          int      `xml:"IDDoc_n" toml:"IDDoc_n"`
	Titolo          string
	Responsabilita  []string
	ClasseC         []string
	Curatore        string
	Classe7099      string `xml:",omitempty"`
	Sommario        string `xml:",omitempty"`
	Riassunto       string
	FonteContributo string `xml:",omitempty"`
	Fonte           []string
	TipoDocumento   string
	Editore         string `toml:"-"`
	Lingua          string
	Anno            int
	Rivista         string
	ISSN            string `toml:"-"`
	Fascicolo       string
	DataFascicolo   string
	Pagine          string
}

type articleFile struct {
	Deleted  []string
	Journals map[string]struct{ ISSN, Editore string }
	Articles []article `toml:"article"`
}

func loadDoGi() (*repository, error) {
	file, err := readTOML[articleFile]("data/articles.toml")
	if err != nil {
		return nil, err
	}
	repo, err := newRepository("Spoglio delle riviste giuridiche (esempio)", "riviste.example",
		format{"dogi", "urn:dottrina:dogi:1", "urn:dottrina:dogi:1"})
	if err != nil {
		return nil, err
	}
	for _, a := range file.Articles {
		journal := file.Journals[a.Rivista]
		a.Year, a.ISSN, a.Editore = a.Anno, journal.ISSN, journal.Editore
		a.Riassunto = strings.TrimSpace(a.Riassunto + " [" + sampleMark + "]")
		dc := dublinCore{
			Title: a.Titolo, Creator: a.Responsabilita, Subject: a.ClasseC,
			Description: a.Riassunto, Publisher: a.Editore, Date: a.Anno,
		}
		if err := repo.add(fmt.Sprintf("%d-%d", a.Year, a.Number), a, dc); err != nil {
			return nil, err
		}
	}
	repo.addDeleted(file.Deleted)
	return repo, nil
}
