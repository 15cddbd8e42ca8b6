// Package journey holds only tests: they walk the demo's portal in Chromium as readers do, and
// check every kind of page with axe-core.
package journey
