/* An XML document as a tree of elements, read by Expat. */
#ifndef RP_FORMAT_XML_H
#define RP_FORMAT_XML_H

#include "base/intern.h"

/* Strings are numbers in Xml.strings. Only the attributes that JFLAP needs are kept. */
typedef struct Element {
    uint32_t tag;
    uint32_t text;           /* of an element without children; otherwise NONE */
    uint32_t id, name, type; /* or NONE */
    uint32_t parent;
    uint32_t end; /* elements are in document order, and its descendants end here */
    size_t line;
} Element;

/* Element 0 is the root. */
typedef struct Xml {
    VECTOR(Element) elements;
    Names strings;
} Xml;

/* Refuses a document type definition, so there are no entities but XML's own. */
bool rp_xml_read(Pool *pool, String data, Xml *xml);

/* Empty for NONE. */
static inline String rp_xml_string(const Xml *xml, uint32_t string) {
    return string == NONE ? (String){"", 0} : rp_names_get(&xml->strings, string);
}

/* The first child of `parent` with this tag that comes after the child `after`, or NONE. Give NONE
 * for `after` to start. NONE has no children. */
uint32_t rp_xml_next(const Xml *xml, uint32_t parent, const char *tag, uint32_t after);

#endif
