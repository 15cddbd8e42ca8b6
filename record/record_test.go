package record_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dottrina/dottrina/record"
)

func TestJSONRoundTrip(t *testing.T) {
	want := record.Record{
		ID: "oai:example.org:a:1", Source: "a", Type: record.TypeBook,
		Branches: []record.Branch{record.Civil},
		DC: record.Description{
			{Term: record.Creator, Text: "Secondo"},
			{Term: record.Creator, Text: "Primo"},
			{Term: record.Subject, Text: "Diritto civile", Lang: "it", Automatic: true},
		},
	}
	data, err := json.Marshal(want)
	if err != nil {
		t.Fatal(err)
	}
	var got record.Record
	if err := json.Unmarshal(data, &got); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestJSONHasNoNullsAndNoFullText(t *testing.T) {
	data, err := json.Marshal(record.Record{Text: "riservato", Data: []byte("x")})
	if err != nil {
		t.Fatal(err)
	}
	if s := string(data); strings.Contains(s, "null") || strings.Contains(s, "riservato") {
		t.Errorf("got %s", s)
	}
}

func TestAddDropsEmptyAndRepeatedValues(t *testing.T) {
	var d record.Description
	for _, text := range []string{"a", "", "a", "b"} {
		d.Add(record.Value{Term: record.Subject, Text: text})
	}
	if diff := cmp.Diff([]string{"a", "b"}, d.Texts(record.Subject)); diff != "" {
		t.Error(diff)
	}
}

func TestYearPrefersIssuedAndSkipsNonDates(t *testing.T) {
	d := record.Description{
		{Term: record.Date, Text: "2020-01-01"},
		{Term: record.Issued, Text: "s.d."},
		{Term: record.Issued, Text: "1998"},
	}
	if got := d.Year(); got != 1998 {
		t.Errorf("Year() = %d, want 1998", got)
	}
}

func TestTermsFallBackToTheirElement(t *testing.T) {
	for term, want := range map[record.Term]record.Term{
		record.Title: record.Title, record.Abstract: record.Note, "audience": "", "titolo": "",
		record.BibliographicCitation: record.Identifier,
	} {
		if got := term.Element(); got != want {
			t.Errorf("%s.Element() = %q, want %q", term, got, want)
		}
	}
}
