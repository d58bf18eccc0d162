/* verified A B
 *
 * Says whether B matches every word that A matches, once the independent checker has agreed. */
#include <reprove_ask.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Text {
    char *data;
    size_t length;
} Text;

static bool append(void *user, const char *data, size_t length) {
    Text *text = (Text *)user;
    char *grown = (char *)realloc(text->data, text->length + length + 1);
    if (!grown)
        return false;
    memcpy(grown + text->length, data, length);
    text->data = grown;
    text->length += length;
    text->data[text->length] = '\0';
    return true;
}

static int check_and_print(const Text *certificate, bool holds) {
    Text claims = {NULL, 0};
    rp_writer to_claims = {append, &claims};
    rp_check_options options = RP_CHECK_OPTIONS_INIT;
    options.answer = holds ? "yes" : "no";
    bool is_valid =
        rp_check(certificate->data, certificate->length, &options, &to_claims) == RP_OUTCOME_YES;
    if (is_valid)
        printf("%s\nverified:\n%s", holds ? "included" : "not included", claims.data);
    else
        fprintf(stderr, "not verified: %s", claims.data ? claims.data : "out of memory\n");
    free(claims.data);
    return !is_valid ? 2 : holds ? 0 : 1;
}

int main(int argc, char **argv) {
    rp_context *context;
    if (argc != 3 || rp_context_new(NULL, &context) != RP_OK)
        return 2;
    Text certificate = {NULL, 0};
    rp_writer to_certificate = {append, &certificate};
    rp_options options = RP_OPTIONS_INIT;
    options.proof = &to_certificate;
    rp_language *left, *right;
    rp_answer *answer;
    int status = 2;
    if (rp_parse(context, argv[1], strlen(argv[1]), NULL, &left) == RP_OK &&
        rp_parse(context, argv[2], strlen(argv[2]), NULL, &right) == RP_OK &&
        rp_subset(context, left, right, &options, &answer) == RP_OK)
        status = check_and_print(&certificate, answer->holds);
    else
        fprintf(stderr, "%s\n", rp_last_error(context)->message);
    free(certificate.data);
    rp_context_free(context);
    return status;
}
