package mappings

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/dottrina/dottrina/internal/classmark"
	"github.com/dottrina/dottrina/record"
)

// normalForms has "" for a value that does not fit its scheme.
var normalForms = map[record.Scheme]map[string]string{
	record.W3CDTF: {
		"2004": "2004", "2004-3-5": "2004-03-05", "20040305": "2004-03-05", "25/03/2004": "2004-03-25",
		"01/02/2004": "2004", "03/2004": "2004-03", "2003/04": "2003", "1984-2012": "1984",
		"[c1997]": "1997", "March 5, 2004": "2004-03-05", "maggio-giugno 2002": "2002",
		"2004-02-31": "2004-02", "2004-03-05T00:00:00+01:00": "2004-03-05", "s.d.": "", "0000": "",
		"2004-03-05T10:00:00+01:00": "2004-03-05T09:00:00Z",
	},
	record.RFC1766: {
		"ITA": "it", "fre": "fr", "Italiano": "it", "pt_BR": "pt", "heb": "he", "grc": "grc", "varie": "",
	},
	record.ISBN: {
		"ISBN 88-14-00001-x": "881400001X", "978 88 14 00001 0 (v. 1)": "9788814000010",
		"8814000018 2 v.": "8814000018", "88-14": "",
	},
	record.ISSN: {"ISSN 1234 567x": "1234-567X", "1234": ""},
	record.DOI: {
		"doi: 10.1234/A": "10.1234/a", "http://dx.doi.org/10.1234/a%2Fb": "10.1234/a/b", "10.5/x": "",
	},
	record.DDC: {
		"346.45/02": "346.4502", "346/.45'02": "346.4502", "346.450 2": "346.4502", "852.": "852",
		"CDD 21: 346,45": "346.45", "346.45 21": "346.45", "346.450 21 ed.": "346.450",
		"340 (20.) DIRITTO": "340", "[Fic]": "", "1997": "",
	},
}

func TestNormalForms(t *testing.T) {
	for scheme, cases := range normalForms {
		for text, normal := range cases {
			want := record.Value{Scheme: scheme, Text: normal}
			if normal == "" {
				want = record.Value{Text: text}
			}
			if got := normalise(record.Value{Scheme: scheme, Text: text}); got != want {
				t.Errorf("%s %q: got %q [%s], want %q", scheme, text, got.Text, got.Scheme, normal)
			}
		}
	}
}

func FuzzValues(f *testing.F) {
	for _, cases := range normalForms {
		for text := range cases {
			f.Add(text)
		}
	}
	f.Add(`[34+35](450)"19":004`)
	f.Fuzz(func(t *testing.T, text string) {
		var c crosswalk
		for _, scheme := range schemes {
			c.addCoded(record.Subject, scheme, strings.ToValidUTF8(text, ""))
		}
		classmark.Branches(c.dc)
		recognise(text)
		cit := citation{host: "x"}
		cit.readNumbering(strings.ToValidUTF8(text, ""))
		c.addCitation(cit)
		for _, v := range c.dc {
			if !utf8.ValidString(v.Text) {
				t.Errorf("%q became %#v", text, v)
			}
		}
	})
}

// classed builds a description from "DDC 340|UDC 34".
func classed(classes string) record.Description {
	var d record.Description
	for class := range strings.SplitSeq(classes, "|") {
		scheme, number, _ := strings.Cut(class, " ")
		d.Add(record.Value{Term: record.Subject, Scheme: record.Scheme(scheme), Text: number})
	}
	return d
}

func TestDefaultSelection(t *testing.T) {
	for want, cases := range map[Verdict][]string{
		LawClass: {
			"DDC 340", "DDC 349.45", "DDC 262.9", "DDC 306.1", "DDC 320.945", "DDC 352.14", "DDC 365",
			"DDC 614/.1", "DDC 853|DDC 345", "UDC 34", "UDC [336.2+347.7](450)", "UDC 004:34", "DoGi70-99 12",
		},
		OtherClass: {
			"DDC 034", "DDC 134", "DDC 306.2", "DDC 327", "DDC 355", "DDC 614.4", "UDC 821.134.2",
			"UDC 94(34)", `UDC 93"34"`, "UDC 81=34", "UDC 364",
		},
		NoClass: {"", "LCC K100", "DDC [Fic]", " 340"},
	} {
		for _, classes := range cases {
			if got := (Selection{}).Judge(classed(classes)); got != want {
				t.Errorf("%q: verdict %d, want %d", classes, got, want)
			}
		}
	}
}

func TestConfiguredSelection(t *testing.T) {
	s, err := NewSelection([]string{"346.04", "327-328", "UDC 351"})
	if err != nil {
		t.Fatal(err)
	}
	for classes, want := range map[string]Verdict{
		"DDC 346.043": LawClass, "DDC 328.45": LawClass, "UDC 351.7": LawClass,
		"DDC 345": OtherClass, "DDC 351": OtherClass, "UDC 343": OtherClass,
	} {
		if got := s.Judge(classed(classes)); got != want {
			t.Errorf("%q: verdict %d, want %d", classes, got, want)
		}
	}
	for _, class := range []string{"", "diritto", "34.5", "3401", "354-350"} {
		if _, err := NewSelection([]string{class}); err == nil {
			t.Errorf("%q was accepted", class)
		}
	}
}
