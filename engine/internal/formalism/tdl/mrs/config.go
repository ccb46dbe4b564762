package mrs

import (
	"slices"
	"strings"
)

// A Config says where a grammar keeps its semantics.
type Config struct {
	// VPM may be nil. Variables then have the customary sorts, and all their features.
	VPM *VPM

	// semantics, entryRelations and ruleRelations lead from a sign.
	semantics, entryRelations, ruleRelations path
	// The others lead from its semantics. Without ICONS, individuals is nil.
	hook, relations, handles, individuals path
	// left and right lead from an individual constraint.
	left, right path

	deletedRoles []string
	inventTop    bool
	handleSort   string
}

type path []string

// anchorRoles are where other parsers keep a relation's place in the sentence.
var anchorRoles = []string{"LNK", "CFROM", "CTO"}

// Settings are the names of those in ACE's configuration file that NewConfig reads.
var Settings = []string{
	"semantics-path", "lex-rels-path", "rule-rels-path", "hook-path", "mrs-rels-list", "mrs-hcons-list",
	"mrs-icons-list", "enable-icons", "icons-left", "icons-right", "mrs-deleted-roles", "invent-ltop", "handle-type",
}

// NewConfig makes a Config from a grammar's settings. The function gives the words
// of one, or none if it is not set.
func NewConfig(setting func(name string) []string) *Config {
	features := func(name, otherwise string) []string {
		if given := splitPath(strings.Join(setting(name), " ")); len(given) > 0 {
			return given
		}
		return splitPath(otherwise)
	}
	enabled := func(name string) bool {
		return slices.Contains([]string{"YES", "TRUE", "ENABLED", "ON", "T", "1"}, features(name, "no")[0])
	}
	c := &Config{
		semantics:      features("semantics-path", "SYNSEM LOCAL CONT"),
		entryRelations: features("lex-rels-path", "SYNSEM LOCAL CONT RELS"),
		ruleRelations:  features("rule-rels-path", "C-CONT RELS"),
		hook:           features("hook-path", "HOOK"),
		relations:      features("mrs-rels-list", "RELS"),
		handles:        features("mrs-hcons-list", "HCONS"),
		left:           features("icons-left", "IC-LEFT"),
		right:          features("icons-right", "IC-RIGHT"),
		deletedRoles:   append(features("mrs-deleted-roles", "IDIOMP --PSV WLINK PARAMS"), anchorRoles...),
		inventTop:      enabled("invent-ltop"),
		handleSort:     strings.ToLower(features("handle-type", "h")[0]),
	}
	if enabled("enable-icons") {
		c.individuals = features("mrs-icons-list", "ICONS")
	}
	return c
}

// splitPath takes features that stand between spaces or full stops.
func splitPath(text string) path {
	return strings.Fields(strings.ToUpper(strings.ReplaceAll(text, ".", " ")))
}

func (p path) String() string { return strings.Join(p, ".") }
