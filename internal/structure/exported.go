package structure

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/xmlscan"
)

// Namespace is that of the attributes "kind" and "number" in the Akoma Ntoso that we export. They
// let the tree be read back as it was, where other publishers' mark-up is only a hint.
const Namespace = "urn:dottrina:act:1"

// exported returns the tree in a file of ours, or nil if it is not one or has been edited beyond that.
func exported(data []byte) *act.Node {
	if !bytes.Contains(data[:min(len(data), 4096)], []byte(Namespace)) {
		return nil
	}
	text, err := xmlscan.Decode(data)
	if err != nil {
		return nil
	}
	s := xmlscan.New(text)
	s.Root()
	root, body := s.Tree(), &act.Node{Kind: act.Root}
	if s.Err() != nil || !fill(body, root) {
		return nil
	}
	return body
}

// fill adds the content of an element to a node. It reports whether all of it found a place.
func fill(n *act.Node, element *xmlscan.Node) bool {
	for between, e := range element.Content() {
		if !xmlscan.Blank(between) || e != nil && !place(n, e) {
			return false
		}
	}
	return true
}

func place(n *act.Node, e *xmlscan.Node) bool {
	name, kind := e.Name.Local, act.Kind(e.Attr("kind"))
	text := func() string { return strings.Join(strings.Fields(e.Text), " ") }
	switch {
	case name == "meta", name == "preface":
	case name == "num":
		n.Label = text()
	case name == "heading":
		n.Heading = text()
	case name == "authorialNote":
		n.Notes = append(n.Notes, text())
	case name == "p" && len(e.Children) == 0 && (kind != "" || n.Text != "" || n.Children != nil):
		n.Children = append(n.Children, &act.Node{Kind: cmp.Or(kind, act.Paragraph), Text: text()})
	case name == "p" && len(e.Children) == 0:
		n.Text = text()
	case kind != "":
		child := &act.Node{Kind: kind, Number: e.Attr("number"), Repealed: e.Attr("status") == "removed"}
		n.Children = append(n.Children, child)
		return fill(child, e)
	default:
		return wrappers[name] && fill(n, e)
	}
	return true
}

// wrappers are the elements that stand for no node.
var wrappers = map[string]bool{
	"act": true, "doc": true, "preamble": true, "body": true, "mainBody": true, "conclusions": true,
	"attachments": true, "hcontainer": true, "intro": true, "content": true, "wrapUp": true,
	"p": true, "mod": true,
}
