package export

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/record"
)

func writeRIS(w io.Writer, r *record.Record) error {
	ref := newReference(r)
	first, last := ref.pageRange()
	date := ""
	if len(ref.date) > 1 {
		date = strings.Join(ref.date, "/")
	}
	fields := slices.Concat(
		[]field{{"TY", ref.kind.ris}, {"ID", oneLine(r.ID)}, {"TI", ref.title}},
		nameFields("AU", ref.authors), nameFields("ED", ref.editors), nameFields("A4", ref.translators),
		[]field{
			{"T2", ref.host}, {"T3", ref.series}, {"PY", ref.year()}, {"DA", date},
			{"VL", ref.volume}, {"IS", ref.issue}, {"SP", first}, {"EP", last},
			{"CY", ref.place}, {"PB", ref.publisher}, {"SN", cmp.Or(ref.isbn, ref.issn)},
			{"DO", ref.doi}, {"UR", ref.url}, {"LA", ref.language}, {"AB", ref.abstract},
		})
	for _, keyword := range ref.keywords {
		fields = append(fields, field{"KW", keyword})
	}
	var b strings.Builder
	for _, f := range present(fields) {
		b.WriteString(f.label + "  - " + f.value + "\r\n")
	}
	_, err := io.WriteString(w, b.String()+"ER  - \r\n\r\n")
	return err
}
