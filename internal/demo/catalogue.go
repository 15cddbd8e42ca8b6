package demo

import (
	"fmt"
	"strings"
)

// A book is an entry of data/books.toml, which explains the fields.
type book struct {
	ID, Level, Title, Subtitle string
	Authors, Editors           []string
	Place, Publisher           string
	Year                       int
	Extent, ISBN, ISSN         string
	Series, Parent             string
	Dewey, Abstract            string
	Subjects                   []string
}

type bookFile struct {
	Deleted []string
	Books   []book `toml:"book"`
}

func loadCatalogue() (*repository, error) {
	file, err := readTOML[bookFile]("data/books.toml")
	if err != nil {
		return nil, err
	}
	// The prefix does not name the format: a harvester has to go by namespace and content.
	repo, err := newRepository("Biblioteca civica di Roccalume (esempio)", "biblioteca.example", format{
		Prefix:    "scambio",
		Namespace: "info:lc/xmlns/marcxchange-v2",
		Schema:    "http://www.loc.gov/standards/iso25577/marcxchange-2-0.xsd",
	})
	if err != nil {
		return nil, err
	}
	earlier := map[string]book{}
	for _, b := range file.Books {
		parent, ok := earlier[b.Parent]
		if b.Parent != "" && !ok {
			return nil, fmt.Errorf("book %s: its parent %s must come before it", b.ID, b.Parent)
		}
		earlier[b.ID] = b
		dc := dublinCore{
			Title: nonSortDropped.Replace(b.Title), Creator: b.Authors, Subject: b.Subjects,
			Description: strings.TrimSpace(b.Abstract + " [" + sampleMark + "]"),
			Publisher:   b.Publisher, Date: b.Year,
		}
		if err := repo.add(b.ID, unimarc(b, parent), dc); err != nil {
			return nil, err
		}
	}
	repo.addDeleted(file.Deleted)
	return repo, nil
}
