package export

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/record"
)

type cslItem struct {
	ID           string    `json:"id"`
	Type         string    `json:"type"`
	Title        string    `json:"title,omitempty"`
	Authors      []cslName `json:"author,omitempty"`
	Editors      []cslName `json:"editor,omitempty"`
	Translators  []cslName `json:"translator,omitempty"`
	Contributors []cslName `json:"contributor,omitempty"`
	Host         string    `json:"container-title,omitempty"`
	Series       string    `json:"collection-title,omitempty"`
	Issued       cslDate   `json:"issued,omitzero"`
	Volume       string    `json:"volume,omitempty"`
	Issue        string    `json:"issue,omitempty"`
	Pages        string    `json:"page,omitempty"`
	Place        string    `json:"publisher-place,omitempty"`
	Publisher    string    `json:"publisher,omitempty"`
	ISBN         string    `json:"ISBN,omitempty"`
	ISSN         string    `json:"ISSN,omitempty"`
	DOI          string    `json:"DOI,omitempty"`
	URL          string    `json:"URL,omitempty"`
	Language     string    `json:"language,omitempty"`
	Keywords     string    `json:"keyword,omitempty"`
	Abstract     string    `json:"abstract,omitempty"`
}

type cslName struct {
	Family  string `json:"family,omitempty"`
	Given   string `json:"given,omitempty"`
	Literal string `json:"literal,omitempty"`
}

type cslDate struct {
	Parts [1][]int `json:"date-parts"`
}

func startCSL() writeFunc {
	separator := "\n"
	return func(w io.Writer, r *record.Record) error {
		item, err := json.Marshal(newCSLItem(r))
		if err != nil {
			return fmt.Errorf("writing %s as CSL-JSON: %w", r.ID, err)
		}
		_, err = fmt.Fprintf(w, "%s%s", separator, item)
		separator = ",\n"
		return err
	}
}

func newCSLItem(r *record.Record) cslItem {
	ref := newReference(r)
	item := cslItem{
		ID: r.ID, Type: ref.kind.csl, Title: ref.title, Authors: cslNames(ref.authors),
		Editors: cslNames(ref.editors), Translators: cslNames(ref.translators),
		Contributors: cslNames(ref.contributors),
		Host:         ref.host, Series: ref.series, Volume: ref.volume, Issue: ref.issue, Pages: ref.pages,
		Place: ref.place, Publisher: ref.publisher, ISBN: ref.isbn, ISSN: ref.issn, DOI: ref.doi,
		URL: ref.url, Language: ref.language, Keywords: strings.Join(ref.keywords, ", "),
		Abstract: ref.abstract,
	}
	for _, part := range ref.date {
		n, _ := strconv.Atoi(part) // the parts of a date are digits
		item.Issued.Parts[0] = append(item.Issued.Parts[0], n)
	}
	return item
}

func cslNames(list []name) []cslName {
	written := make([]cslName, len(list))
	for i, n := range list {
		if written[i] = (cslName{Literal: n.family}); n.given != "" {
			written[i] = cslName{Family: n.family, Given: n.given}
		}
	}
	return written
}
