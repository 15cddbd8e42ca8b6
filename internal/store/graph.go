package store

import (
	"encoding/binary"
	"slices"

	"github.com/dottrina/dottrina/internal/rdf"
)

// A graph is stored as its distinct terms, then the places in that list of each triple's three, in the
// encoding of encoding.go, compressed.

func encodeGraph(triples []rdf.Triple) []byte {
	places := map[rdf.Term]uint64{}
	var terms, body []byte
	for _, t := range triples {
		for _, term := range [...]rdf.Term{t.Subject, t.Predicate, t.Object} {
			place, known := places[term]
			if !known {
				place, places[term] = uint64(len(places)), uint64(len(places))
				terms = appendStrings(append(terms, byte(term.Kind)), term.Value, term.Lang, term.Datatype)
			}
			body = binary.AppendUvarint(body, place)
		}
	}
	return compress(append(append(binary.AppendUvarint(nil, uint64(len(places))), terms...), body...))
}

func decodeGraph(data []byte) (triples []rdf.Triple, err error) {
	if data, err = decompress(data); err != nil {
		return nil, err
	}
	d := decoder{rest: string(data)}
	terms := make([]rdf.Term, d.length())
	for i := range terms {
		terms[i] = rdf.Term{Kind: rdf.Kind(d.number()), Value: d.string(), Lang: d.string(), Datatype: d.string()}
	}
	// Triples are large, so room is made once. A number ends in its only byte below 128.
	numbers := 0
	for i := range len(d.rest) {
		numbers += int(^d.rest[i] >> 7)
	}
	triples = slices.Grow(triples, numbers/3)
	for d.rest != "" && d.err == nil {
		s, p, o := d.number(), d.number(), d.number()
		if max(s, p, o) >= uint64(len(terms)) {
			return nil, errDamaged
		}
		triples = append(triples, rdf.Triple{Subject: terms[s], Predicate: terms[p], Object: terms[o]})
	}
	return triples, d.err
}
