package thesaurus

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/store"
)

var (
	// ErrNoThesaurus marks a file that holds something else.
	ErrNoThesaurus = errors.New("no thesaurus found")
	// ErrBadName marks a name that cannot be part of an address.
	ErrBadName = errors.New(`the name of a thesaurus is up to 64 small letters, digits, "-" and "_"`)

	validName = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]{0,63}$`)
	notInName = regexp.MustCompile(`[^a-z0-9]+`)
)

// CheckName returns [ErrBadName] unless a thesaurus may be called so.
func CheckName(name string) error {
	if !validName.MatchString(name) {
		return fmt.Errorf("%.80q: %w", name, ErrBadName)
	}
	return nil
}

// NameOf makes a name from that of a file: "eurovoc-4-6" from "EuroVoc 4.6.rdf.gz". It may be empty.
func NameOf(file string) string {
	name := strings.TrimSuffix(strings.ToLower(path.Base(strings.ReplaceAll(file, `\`, "/"))), ".gz")
	return slug(strings.TrimSuffix(name, path.Ext(name)))
}

func slug(text string) string {
	text = strings.Trim(notInName.ReplaceAllString(italian.Fold(text), "-"), "-")
	return strings.TrimRight(text[:min(len(text), 64)], "-")
}

// Import reads a file as [Parse] does, and saves it in place of any thesaurus of that name, whose
// edits stay. After an error nothing has changed.
func Import(ctx context.Context, st *store.Store, name string, file io.Reader) (*Thesaurus, error) {
	t, err := Parse(name, file)
	if err != nil {
		return nil, err
	}
	if err := st.SaveThesaurus(ctx, name, t.Triples); err != nil {
		return nil, fmt.Errorf("saving the thesaurus: %w", err)
	}
	return t, nil
}

// Parse reads SKOS in any syntax of RDF, a spreadsheet, or the DoGi classification, gzipped or not.
// The content tells which.
func Parse(name string, file io.Reader) (*Thesaurus, error) {
	if err := CheckName(name); err != nil {
		return nil, err
	}
	data, err := rdf.Inflate(file)
	if err != nil {
		return nil, err
	}
	triples, err := triplesOf(data, "urn:dottrina:vocabulary:"+name+"/")
	if err != nil {
		return nil, err
	}
	t := Read(name, triples)
	isScheme := func(t rdf.Triple) bool { return t.Object == rdf.IRI(rdf.SKOS+"ConceptScheme") }
	if len(t.Concepts) == 0 && !slices.ContainsFunc(t.Triples, isScheme) {
		return nil, fmt.Errorf("%w: it has %d triples, but no SKOS concept or scheme", ErrNoThesaurus, len(t.Triples))
	}
	return t, nil
}

// triplesOf gives URIs under base to concepts that have none.
func triplesOf(data []byte, base string) ([]rdf.Triple, error) {
	switch _, isRDF := rdf.Detect(data); {
	case isRDF:
		return rdf.Parse(data, base)
	case len(bytes.TrimSpace(data)) == 0:
		return nil, fmt.Errorf("%w: the file is empty", ErrNoThesaurus)
	}
	return nil, ErrNoThesaurus //TABLES
}

// Export writes all the triples of the thesaurus, edits included, or else nothing.
func (t *Thesaurus) Export(w io.Writer, syntax rdf.Syntax) error {
	return rdf.Write(w, syntax, t.Triples, rdf.Prefix{Name: "dottrina", Namespace: Own},
		rdf.Prefix{Name: "skosxl", Namespace: skosXL})
}
