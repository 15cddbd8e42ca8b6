package segment

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/RoaringBitmap/roaring/v2"
	api "github.com/blevesearch/scorch_segment_api/v2"
	"github.com/google/go-cmp/cmp"
)

// A text is a document: its words are in the field "text", and again, as keywords, in "key".
type text struct {
	id    string
	words []string
}

// texts have terms that start one another, that differ only after 8 bytes, and that fill many blocks.
func texts(seed uint64, n int) (all []text) {
	random := rand.New(rand.NewPCG(seed, 0))
	ranks := rand.NewZipf(random, 1.2, 1, 500)
	for i := range n {
		words := make([]string, random.IntN(1+i%200))
		for j := range words {
			rank := ranks.Uint64()
			words[j] = strings.Repeat("città", int(rank%3)) + fmt.Sprint(rank)
		}
		all = append(all, text{fmt.Sprint(seed, "/", i), words})
	}
	return all
}

func build(b *Builder, texts []text) *Segment {
	for _, t := range texts {
		b.Start(t.id, []byte("row of "+t.id))
		for i, word := range t.words {
			if !slices.Contains(b.texts, word) {
				b.NewWord(word)
			}
			b.Field("text").Word(Word(slices.Index(b.texts, word)), uint32(i+1))
			b.Field("key").Keyword(word)
		}
	}
	return b.Build()
}

type entry struct {
	Doc, Length uint32
	Positions   []uint32
}

func invert(texts []text, withPositions bool) map[string][]entry {
	inverted := map[string][]entry{}
	for doc, t := range texts {
		positions := map[string][]uint32{}
		for i, word := range t.words {
			positions[word] = append(positions[word], uint32(i+1))
		}
		for word, at := range positions {
			e := entry{Doc: uint32(doc)}
			if withPositions {
				e.Length, e.Positions = uint32(len(t.words)), at
			}
			inverted[word] = append(inverted[word], e)
		}
	}
	return inverted
}

func wantTexts(t *testing.T, s *Segment, texts []text) {
	t.Helper()
	if _, found := s.Find("absent"); found || s.Len() != len(texts) {
		t.Fatalf("%d documents, want %d; an absent one is found: %v", s.Len(), len(texts), found)
	}
	for doc, text := range texts {
		id, row := s.Document(uint32(doc))
		if found, ok := s.Find(text.id); !ok || int(found) != doc || string(id) != text.id || string(row) != "row of "+text.id {
			t.Fatalf("%s is found at %d, %v; document %d is %q, %q", text.id, found, ok, doc, id, row)
		}
	}
	for _, field := range []string{"text", "key"} {
		want := invert(texts, field == "text")
		var order []string
		for term := range s.Terms(field).WithPrefix("") {
			order = append(order, string(term))
			var got []entry
			p := s.Terms(field).Postings(string(term))
			for p.Next() {
				got = append(got, entry{p.Doc, p.Length, slices.Collect(p.Positions())})
			}
			if fmt.Sprint(got) != fmt.Sprint(want[string(term)]) || p.Count != len(got) {
				t.Fatalf("%s in %s, with a count of %d:\n%s", term, field, p.Count, cmp.Diff(want[string(term)], got))
			}
		}
		if !slices.Equal(order, slices.Sorted(maps.Keys(want))) {
			t.Fatalf("the terms of %s are %q", field, order)
		}
	}
}

func TestABuilderGivesBackWhatItWasGiven(t *testing.T) {
	var b Builder
	for seed, n := range []int{300, 0, 1, blockSize, blockSize + 1} {
		all := texts(uint64(seed), n)
		wantTexts(t, build(&b, all), all)
	}
}

func TestSeekStopsAtTheFirstDocumentThatIsNotBefore(t *testing.T) {
	all := texts(1, 600)
	s, random := build(new(Builder), all), rand.New(rand.NewPCG(1, 1))
	for term, entries := range invert(all, false) {
		p := s.Terms("text").Postings(term)
		for doc := random.Uint32N(3); ; doc = p.Doc + 1 + random.Uint32N(1<<random.IntN(9)) {
			i := slices.IndexFunc(entries, func(e entry) bool { return e.Doc >= doc })
			if more := p.Seek(doc); more != (i >= 0) || more && p.Doc != entries[i].Doc {
				t.Fatalf("%s: seeking %d gives %d, %v", term, doc, p.Doc, more)
			} else if !more {
				break
			}
		}
		if p.Next() {
			t.Fatalf("%s goes on after its end", term)
		}
	}
}

// without accepts the terms that lack a byte.
type without byte

func (without) Start() int              { return 1 }
func (without) IsMatch(state int) bool  { return state == 1 }
func (without) CanMatch(state int) bool { return state == 1 }

func (w without) Accept(state int, b byte) int {
	if b == byte(w) {
		return 0
	}
	return state
}

func TestMatchingSkipsOnlyWhatTheAutomatonRefuses(t *testing.T) {
	all := texts(2, 300)
	s := build(new(Builder), all)
	for _, b := range []byte("c01239z") {
		var got []string
		for term := range s.Terms("text").Matching(without(b)) {
			got = append(got, string(term))
		}
		has := func(term string) bool { return strings.IndexByte(term, b) >= 0 }
		if want := slices.DeleteFunc(slices.Sorted(maps.Keys(invert(all, false))), has); !slices.Equal(got, want) {
			t.Errorf("without %c: %s", b, cmp.Diff(want, got))
		}
	}
}

func TestAMergeIsTheSegmentOfTheLiveDocuments(t *testing.T) {
	var inputs []api.Segment
	var deleted []*roaring.Bitmap
	var live []text
	for seed, every := range []int{3, 1, 1000, 7} {
		all, gone := texts(uint64(seed), 150), roaring.New()
		for doc, text := range all {
			if doc%every == every-1 {
				gone.AddInt(doc)
			} else {
				live = append(live, text)
			}
		}
		inputs, deleted = append(inputs, unsaved{scorchSegment{Segment: build(new(Builder), all)}}), append(deleted, gone)
	}
	deleted[2] = nil
	path := filepath.Join(t.TempDir(), "merged")
	numbers, size, err := plugin{}.Merge(inputs, deleted, path, nil, nil)
	if err != nil || numbers[0][2] != dropped || numbers[2][0] != 100 {
		t.Fatalf("%v, with the numbers %v", err, numbers)
	}
	f, err := open(path)
	if err != nil {
		t.Fatal(err)
	}
	wantTexts(t, f.Segment, live)
	if !bytes.Equal(f.data, build(new(Builder), live).data) || int64(size) != f.Bytes() {
		t.Errorf("the %d bytes differ from those of a segment that is built afresh", size)
	}
	if err := f.Close(); err != nil {
		t.Error(err)
	}

	cancelled := make(chan struct{})
	close(cancelled)
	_, _, err = plugin{}.Merge(inputs, deleted, path, cancelled, nil)
	if _, statErr := os.Stat(path); !errors.Is(err, api.ErrClosed) || statErr == nil {
		t.Errorf("a cancelled merge gives %v, and leaves its file: %v", err, statErr == nil)
	}
}

func TestAPieceOfASegmentIsRefused(t *testing.T) {
	data := build(new(Builder), texts(3, 10)).data
	for _, piece := range [][]byte{nil, data[:5], data[:len(data)/2], data[len(data)/2:]} {
		if _, err := read(piece); !errors.Is(err, errDamaged) {
			t.Errorf("%d of %d bytes: %v", len(piece), len(data), err)
		}
	}
}
