// Package dossier is composite documents: ordered trees of records, web documents, articles of acts,
// notes and other dossiers. It follows chapter 6 of Ly (2013).
//
// Only the tree of [Node] is stored. [Library.Materialise] fetches what its parts say today, and
// [Document.Write] prints that.
package dossier

import (
	"encoding/json"
	"fmt"
	"iter"
	"strconv"
	"time"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/store"
)

// A Kind is what a node stands for.
type Kind string

// The kinds. Only a heading has children, and the root is one.
const (
	Heading Kind = "heading"
	Note    Kind = "note"
	Record  Kind = "record"
	// Web is an address with a title. The page is never fetched.
	Web     Kind = "web"
	Article Kind = "article"
	// Draft is another dossier of the same owner, and Edition the public copy of anybody's.
	Draft   Kind = "dossier"
	Edition Kind = "edition"
)

// A Node is a place in a dossier.
type Node struct {
	// ID is unique in the tree, and 0 for the root. It is never given out again.
	ID   int  `json:"id"`
	Kind Kind `json:"kind"`
	// Ref is a record's key, an address, the identifier of an act, or the number of a dossier.
	Ref string `json:"ref,omitempty"`
	// Article is the path to one in the act. At is the day of its text; without it, the day of reading.
	Article string   `json:"article,omitempty"`
	At      act.Date `json:"at,omitempty"`
	// Title is the owner's, or else the one that the part had when it was added, in case it goes missing.
	Title string `json:"title"`
	// Byline names the compilers of the whole.
	Byline string `json:"byline,omitempty"`
	// Text is the owner's own: a note, or a comment on a part.
	Text string `json:"text,omitempty"`
	// With and Without are the URIs of the concepts that the owner has added to those implied, and struck out.
	With     []string `json:"with,omitempty"`
	Without  []string `json:"without,omitempty"`
	Children []*Node  `json:"children,omitempty"`
	// LastID is kept by the root.
	LastID int `json:"lastId,omitempty"`
}

// Tree reads a copy of a dossier. If there is no such copy, the error is [store.ErrNotOnDesk].
func Tree(c store.DossierCopy) (*Node, error) {
	if c.Tree == "" {
		return nil, store.ErrNotOnDesk
	}
	root := new(Node)
	if err := json.Unmarshal([]byte(c.Tree), root); err != nil {
		return nil, fmt.Errorf("reading a stored dossier: %w", err)
	}
	return root, nil
}

func (n *Node) stored() store.DossierCopy {
	data, _ := json.Marshal(n) // a node always has a JSON form
	return store.DossierCopy{Title: n.Title, Made: time.Now(), Tree: string(data)}
}

// All yields the node and all below it, in reading order.
func (n *Node) All() iter.Seq[*Node] {
	return preorder(n, func(n *Node) []*Node { return n.Children })
}

func preorder[T any](root T, below func(T) []T) iter.Seq[T] {
	return func(yield func(T) bool) {
		var walk func(T) bool
		walk = func(n T) bool {
			going := yield(n)
			for _, child := range below(n) {
				going = going && walk(child)
			}
			return going
		}
		walk(root)
	}
}

// Find returns the node with an ID, or nil.
func (n *Node) Find(id int) *Node {
	for found := range n.All() {
		if found.ID == id {
			return found
		}
	}
	return nil
}

// IsDossier reports whether the node stands for another dossier.
func (n *Node) IsDossier() bool { return n.Kind == Draft || n.Kind == Edition }

func (n *Node) number() int64 {
	id, _ := strconv.ParseInt(n.Ref, 10, 64) // no dossier has the number 0
	return id
}
