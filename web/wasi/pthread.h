/* WebAssembly has one thread here. A command that cannot start another does the work itself. */
#ifndef REPROVE_WEB_PTHREAD_H
#define REPROVE_WEB_PTHREAD_H

#include <errno.h>
#include <sys/types.h> /* pthread_t and pthread_mutex_t */

#define pthread_create(thread, attributes, start, argument) ((void)(start), EAGAIN)
#define pthread_join(thread, result) ((void)(thread))
#define pthread_mutex_init(mutex, attributes) ((void)(mutex))
#define pthread_mutex_lock(mutex) ((void)(mutex))
#define pthread_mutex_unlock(mutex) ((void)(mutex))
#define pthread_mutex_destroy(mutex) ((void)(mutex))

#endif
