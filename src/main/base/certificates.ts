import { X509Certificate } from 'node:crypto';
import tls from 'node:tls';
import type { CertificateView } from '../../shared/outputs-api.ts';
import { InputError } from './errors.ts';
import { decodeTextFile } from './text-file.ts';

const PEM = /-----BEGIN CERTIFICATE-----([^-]*)-----END CERTIFICATE-----/g;

/** The certificates of a PEM or DER file, each as PEM. Anything else in it, such as a private key, is left behind. */
export function readCertificates(bytes: Uint8Array): string[] {
  const blocks = [...decodeTextFile(bytes).matchAll(PEM)].map(([, base64 = '']) => Buffer.from(base64, 'base64'));
  try {
    return (blocks.length > 0 ? blocks : [bytes]).map((der) => new X509Certificate(der).toString());
  } catch {
    throw new InputError({
      ja: 'PEM または DER 形式の証明書として読めません。認証局の証明書（.crt、.pem、.cer）を選んでください。',
      en: "It is no certificate in PEM or DER form. Choose the certificate authority's own (.crt, .pem or .cer).",
    });
  }
}

export function describeCertificate(pem: string): CertificateView {
  const { subject = '', validTo } = new X509Certificate(pem);
  return { name: /^CN=(.*)$/m.exec(subject)?.[1] ?? subject.replaceAll('\n', ', '), expiresAt: Date.parse(validTo) };
}

export type TlsOptions = Pick<tls.ConnectionOptions, 'secureContext'>;

/** Trusts these authorities beside the public ones. Keep the result: making it takes as long as a popup may. */
export function trusting(certificates: readonly string[]): TlsOptions {
  if (certificates.length === 0) return {};
  // Older versions of Node cannot list the authorities that NODE_EXTRA_CA_CERTS adds.
  const usual = tls.getCACertificates?.('default') ?? tls.rootCertificates;
  return { secureContext: tls.createSecureContext({ ca: [...usual, ...certificates] }) };
}
