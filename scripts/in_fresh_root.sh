#!/bin/sh
# Runs a shell command on a copy of the tracked files, in a new and minimal Debian root that is then
# thrown away. Further arguments are mmdebstrap's, such as --include=make.
set -eu
command=$1
shift
place=$(mktemp -d)
trap 'rm -rf "$place"' EXIT
chmod go+rx "$place"  # Without root, mmdebstrap reads it as another user.

git ls-files -z | tar --null --files-from=- -cf "$place/source.tar"
# The root trusts the authorities that this machine does, which may include a proxy's.
cat > "$place/run.sh" <<END
export HOME=/root LANG=C.UTF-8 PATH=/usr/local/bin:/usr/sbin:/usr/bin JOBS=${JOBS:-$(nproc)}
export SSL_CERT_FILE=/authorities.crt PIP_CERT=/authorities.crt MAMBA_SSL_VERIFY=/authorities.crt
cd /checkout/waystop
$command
END

mmdebstrap --variant=minbase --format=null "$@" \
  --customize-hook='mkdir -p "$1/checkout/waystop"' \
  --customize-hook="tar-in $place/source.tar /checkout/waystop" \
  --customize-hook='upload /etc/ssl/certs/ca-certificates.crt /authorities.crt' \
  --customize-hook="upload $place/run.sh /run.sh" \
  --customize-hook='chroot "$1" env -i /bin/sh -eu /run.sh' \
  "${SUITE:-bookworm}" /dev/null
