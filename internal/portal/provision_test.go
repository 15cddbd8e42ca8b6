package portal

import (
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/cite"
)

func TestProvisionsSortAsTheActPrintsThem(t *testing.T) {
	const act = "urn:nir:stato:legge:1990;241"
	want := []cite.ID{act}
	for provision := range strings.FieldsSeq(`art2 art2-com1 art2-com1-leta art2-com1-letabis art2-com1-letb
		art2-com1bis art2-com10 art2bis art2bis-com1 art2bis.1 art2ter art2quater art2decies art2terdecies art10`) {
		want = append(want, cite.ID(act+"~"+provision))
	}
	got := slices.Clone(want)
	slices.Reverse(got)
	if slices.SortFunc(got, naturalOrder); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
